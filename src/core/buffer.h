// Large arrays that are aligned to cache lines and left uninitialised.
#pragma once

#include <cstdint>
#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "types.h"

namespace dsom {

template <class T>
class Buffer {
 public:
  Buffer() = default;

  explicit Buffer(Offset size) {
    const std::size_t bytes = static_cast<std::size_t>(size) * sizeof(T);
    const std::size_t alignment = bytes >= kHugePage ? kHugePage : kCacheLine;
    std::size_t space = bytes + alignment;
    memory_.reset(static_cast<char*>(::operator new(space)));
    void* start = memory_.get();
    data_ = static_cast<T*>(std::align(alignment, bytes, start, space));
#ifdef MADV_HUGEPAGE
    // Touching a working copy 4 kB at a time costs more than filling it. This is only advice.
    if (alignment == kHugePage) madvise(data_, bytes, MADV_HUGEPAGE);
#endif
  }

  T* data() { return data_; }
  const T* data() const { return data_; }
  bool empty() const { return data_ == nullptr; }

 private:
  static constexpr std::size_t kCacheLine = 64;
  static constexpr std::size_t kHugePage = std::size_t{1} << 21;

  struct Release {
    void operator()(char* memory) const { ::operator delete(memory); }
  };

  std::unique_ptr<char, Release> memory_;
  T* data_ = nullptr;
};

}  // namespace dsom
