// Large arrays. A Buffer is aligned to cache lines, and left uninitialised.
#pragma once

#include <cstdint>
#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "types.h"

namespace dsom {

constexpr std::size_t kHugePage = std::size_t{1} << 21;

// Touching fresh memory 4 kB at a time costs more than filling it. This is only advice.
inline void advise_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(kHugePage, kHugePage, memory, bytes)) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

template <class T>
void enlarge(std::vector<T>& values, Offset size, T value = {}) {
  const std::size_t bytes = bytes_for<T>(size);
  values.reserve(size);
  advise_huge_pages(values.data(), bytes);
  values.resize(size, value);
}

template <class T>
std::vector<T> large_vector(Offset size, T value = {}) {
  std::vector<T> values;
  enlarge(values, size, value);
  return values;
}

template <class T>
class Buffer {
 public:
  Buffer() = default;

  explicit Buffer(Offset size) : size_(size) {
    const std::size_t bytes = bytes_for<T>(size);
    const std::size_t alignment = bytes >= kHugePage ? kHugePage : kCacheLine;
    std::size_t space = bytes + alignment;
    memory_.reset(static_cast<char*>(::operator new(space)));
    void* start = memory_.get();
    data_ = static_cast<T*>(std::align(alignment, bytes, start, space));
    advise_huge_pages(data_, bytes);
  }

  // For scratch space: whatever it held is lost if it must grow.
  void make_room(Offset size) {
    if (size > size_) *this = Buffer(size);
  }

  T* data() { return data_; }
  const T* data() const { return data_; }
  bool empty() const { return data_ == nullptr; }

 private:
  static constexpr std::size_t kCacheLine = 64;

  struct Release {
    void operator()(char* memory) const { ::operator delete(memory); }
  };

  std::unique_ptr<char, Release> memory_;
  T* data_ = nullptr;
  Offset size_ = 0;
};

}  // namespace dsom
