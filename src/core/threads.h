// Runs independent tasks on several threads.
#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "types.h"

namespace dsom {

// Helpers start when they are first needed and are joined when this object goes, so none outlives
// the fit that it serves, and a later fork() finds none. In between they stay: a phase can be
// shorter than the time that it takes to wake an idle core.
class Threads {
 public:
  // `thread` is below size(), and no two running tasks share it: it indexes scratch space.
  using Task = std::function<void(int task, int thread)>;

  // Runs on the calling thread alone, with the share of the tasks that are done, and throws to
  // stop.
  using Poll = std::function<void(double done)>;

  // A thread is used only for every `grain` operations.
  Threads(int size, double grain, Poll poll);
  Threads(Threads&& other) noexcept;
  ~Threads();

  int size() const { return size_; }

  // Runs tasks 0 to `tasks` - 1, which take about `operations` in all. The first exception on any
  // thread stops the rest, and is thrown again here once no task is running.
  void for_each(int tasks, Offset operations, const Task& task) const;

  // Work stops between tasks. A task that may take long calls this too, and is left by an
  // exception.
  static void checkpoint();

 private:
  class Crew;
  struct Run;

  int size_;
  double grain_;
  Poll poll_;
  mutable std::chrono::steady_clock::time_point last_poll_;
  std::unique_ptr<Crew> crew_;
};

// Scratch objects, each built by the thread that uses it, so that no two share a cache line.
template <class T>
class PerThread {
 public:
  explicit PerThread(const Threads& threads) : items_(threads.size()) {}

  template <class... Arguments>
  T& get(int thread, const Arguments&... arguments) {
    if (!items_[thread]) items_[thread] = std::make_unique<T>(arguments...);
    return *items_[thread];
  }

 private:
  std::vector<std::unique_ptr<T>> items_;
};

}  // namespace dsom
