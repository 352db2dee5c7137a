#include "threads.h"

#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <utility>

namespace dsom {

Threads::Threads(int size, double grain, std::function<void()> poll)
    : size_(size),
      grain_(grain),
      poll_(std::move(poll)),
      last_poll_(std::chrono::steady_clock::now()) {
  require(size >= 1 && grain >= 1, "the number of threads and their grain must be at least 1");
}

void Threads::poll_if_due() const {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_poll_ < std::chrono::milliseconds(50)) return;
  last_poll_ = now;
  poll_();
}

void Threads::for_each(int tasks, Offset operations, const Task& task) const {
  std::atomic<int> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr failure;
  const auto work = [&](int thread) {
    try {
      for (int index = next++; index < tasks && !failed; index = next++) {
        task(index, thread);
        if (thread == 0) poll_if_due();
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };

  const double worthwhile = static_cast<double>(operations) / grain_;
  const int wanted = static_cast<int>(std::min<double>(std::min(size_, tasks), worthwhile));
  std::vector<std::thread> helpers;
  helpers.reserve(wanted);
  for (int thread = 1; thread < wanted; ++thread) {
    try {
      helpers.emplace_back(work, thread);
    } catch (const std::exception&) {
      break;  // The system has no thread to spare, and the result does not depend on their number.
    }
  }
  work(0);
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dsom
