#include "threads.h"

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

namespace dsom {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds kPollInterval(50);

#if defined(__EMSCRIPTEN__) && !defined(__EMSCRIPTEN_PTHREADS__)
constexpr bool kHasThreads = false;
#else
constexpr bool kHasThreads = true;
#endif

// Helpers join in whatever work is on offer. The caller works too, and waits only for those who
// came, so a helper that the system is slow to schedule holds nothing up.
class Threads::Crew {
 public:
  using Work = std::function<void(int thread)>;

  ~Crew() {
    announce([&] { ending_ = true; });
    for (std::thread& helper : helpers_) helper.join();
  }

  // Runs work(0) here, and work(t) on any helper t below `threads` that is ready in time. While
  // it waits for them, it runs `meanwhile` now and then.
  void share(int threads, const Work& work, const std::function<void()>& meanwhile) {
    hire(threads - 1);
    announce([&] {
      work_ = &work;
      threads_ = threads;
    });
    work(0);
    std::unique_lock<std::mutex> lock(mutex_);
    work_ = nullptr;
    const auto all_idle = [&] { return busy_ == 0; };
    spin(lock, all_idle);
    while (!idle_.wait_for(lock, kPollInterval, all_idle)) {
      lock.unlock();
      meanwhile();
      lock.lock();
    }
  }

 private:
  void hire(int helpers) {
    try {
      while (count(helpers_) < helpers)
        helpers_.emplace_back(&Crew::serve, this, count(helpers_) + 1);
    } catch (const std::exception&) {
      // The system has no thread to spare, and the result does not depend on their number.
    }
  }

  template <class Change>
  void announce(Change change) {
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      change();
      ++news_;
    }
    wake_.notify_all();
  }

  // Looks for a while before it sleeps, since the next phase usually follows at once.
  template <class Condition>
  static void spin(std::unique_lock<std::mutex>& lock, Condition holds) {
    lock.unlock();
    const auto until = Clock::now() + std::chrono::milliseconds(1);
    while (!holds() && Clock::now() < until) std::this_thread::yield();
    lock.lock();
  }

  void serve(int thread) {
    std::unique_lock<std::mutex> lock(mutex_);
    while (!ending_) {
      const unsigned seen = news_;
      if (work_ && thread < threads_) {
        const Work& work = *work_;
        ++busy_;
        lock.unlock();
        work(thread);
        lock.lock();
        --busy_;
        idle_.notify_one();
      }
      const auto has_news = [&] { return news_ != seen; };
      spin(lock, has_news);
      wake_.wait(lock, has_news);
    }
  }

  std::vector<std::thread> helpers_;
  std::mutex mutex_;  // guards all that follows; the atomics are also read without it
  std::condition_variable wake_;
  std::condition_variable idle_;
  const Work* work_ = nullptr;
  int threads_ = 0;
  bool ending_ = false;
  std::atomic<unsigned> news_{0};
  std::atomic<int> busy_{0};
};

Threads::Threads(int size, double grain, Poll poll)
    : size_(kHasThreads ? size : 1),
      grain_(grain),
      poll_(std::move(poll)),
      last_poll_(Clock::now()),
      crew_(std::make_unique<Crew>()) {
  require(size >= 1 && grain >= 1, "the number of threads and their grain must be at least 1");
}

Threads::Threads(Threads&& other) noexcept = default;
Threads::~Threads() = default;

// One call of for_each().
struct Threads::Run {
  const Threads& threads;
  int tasks;
  std::atomic<int> done{0};
  std::atomic<bool> failed{false};
  std::exception_ptr failure{};

  // The run that this thread works for, and whether it is the caller's.
  static inline thread_local Run* current = nullptr;
  static inline thread_local bool calling = false;

  void poll_if_due() {
    const auto now = Clock::now();
    if (now - threads.last_poll_ < kPollInterval) return;
    threads.last_poll_ = now;
    threads.poll_(done / static_cast<double>(tasks));
  }

  // Keeps the first exception, for the caller.
  template <class Work>
  void attempt(bool by_caller, Work work) {
    Run* const outer = std::exchange(current, this);
    calling = by_caller;
    try {
      work();
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    current = outer;
  }
};

void Threads::checkpoint() {
  if (Run::current == nullptr) return;
  if (Run::current->failed) throw std::runtime_error("another task has failed");
  if (Run::calling) Run::current->poll_if_due();
}

// Each thread starts on a stretch of tasks of its own, the same from call to call, so that their
// data stay in its caches. Then it helps with what is left of the others'.
void Threads::for_each(int tasks, Offset operations, const Task& task) const {
  const double worthwhile =
      std::min<double>(std::min(size_, tasks), static_cast<double>(operations) / grain_);
  const int threads = std::max(1, static_cast<int>(worthwhile));
  const auto start_of = [&](int stretch) {
    return static_cast<int>(area(tasks, stretch) / threads);
  };
  std::vector<std::atomic<int>> next(threads);
  for (int stretch = 0; stretch < threads; ++stretch) next[stretch] = start_of(stretch);

  Run run{*this, tasks};
  const auto work = [&](int thread) {
    run.attempt(thread == 0, [&] {
      for (int offset = 0; offset < threads; ++offset) {
        const int stretch = (thread + offset) % threads;
        const int end = start_of(stretch + 1);
        for (int index = next[stretch]++; index < end && !run.failed; index = next[stretch]++) {
          task(index, thread);
          ++run.done;
          if (thread == 0) run.poll_if_due();
        }
      }
    });
  };
  if (threads > 1) {
    crew_->share(threads, work, [&] { run.attempt(true, checkpoint); });
  } else {
    work(0);
  }
  if (run.failure) std::rethrow_exception(run.failure);
}

}  // namespace dsom
