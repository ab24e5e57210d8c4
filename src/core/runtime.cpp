#include "runtime.h"

#include <algorithm>
#include <exception>
#include <utility>
#include <vector>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace hubmodel {
namespace {

constexpr double kWorkForThreads = 1.5e5;
constexpr std::chrono::milliseconds kPollInterval(100);

class Nested {
 public:
  explicit Nested(std::atomic<int>& depth)
      : depth_(depth), outermost_(depth++ == 0) {}
  ~Nested() { --depth_; }
  bool outermost() const { return outermost_; }

 private:
  std::atomic<int>& depth_;
  bool outermost_;
};

}  // namespace

Runtime::Runtime(int threads, const Kernel& kernel, Listener listener)
    : threads_(has_openmp() ? threads : 1),
      kernel_(kernel),
      listener_(std::move(listener)) {}

bool Runtime::has_openmp() {
#ifdef _OPENMP
  return true;
#else
  return false;
#endif
}

int Runtime::processors() {
#ifdef _OPENMP
  return std::min(omp_get_num_procs(), omp_get_thread_limit());
#else
  return 1;
#endif
}

void Runtime::poll() {
  if (cancelled_) throw Cancelled();
  if (std::this_thread::get_id() != owner_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now - heard_ < kPollInterval) return;
  heard_ = now;
  listener_(done_);
}

void Runtime::report(double done) {
  if (job_depth_ == 0) done_ = done;
  poll();
}

void Runtime::for_each(int count, double work, const Task& task) {
  if (work < kWorkForThreads) {
    for (int i = 0; i < count; ++i) task(i);
  } else if (threads_ > 1 && count > 1 && !threaded_) {
    run_threaded(count, task);
  } else {
    for (int i = 0; i < count; ++i) {
      if (work >= kWorkForThreads * count || i % 64 == 0) poll();
      task(i);
    }
  }
}

void Runtime::for_each_job(int count, bool spread, double from, double to,
                           const Task& job) {
  const Nested nested(job_depth_);
  std::atomic<int> finished{0};
  for_each(count, spread ? kWorkForThreads : 0, [&](int i) {
    poll();
    job(i);
    if (nested.outermost()) done_ = from + (to - from) * ++finished / count;
  });
}

// No exception may leave a parallel region: the first is kept for later.
void Runtime::run_threaded(int count, const Task& task) {
  const int team = std::min(threads_, count);
  std::vector<std::atomic<bool>> taken(count);
  std::atomic<int> arrived{0};
  std::atomic<int> finished{0};
  std::exception_ptr failure;
  threaded_ = true;
#ifdef _OPENMP
#pragma omp parallel num_threads(team)
#endif
  try {
    const bool owner = std::this_thread::get_id() == owner_;
    // A thread starts on the same tasks each time, whose data its cache holds,
    // and then helps with the others from the far end.
    const int first = owner ? 0 : ++arrived * (count / team);
    for (int step = 0; step < count && !cancelled_; ++step) {
      const int share = count / team;
      const int i =
          (first + (step < share ? step : count + share - 1 - step)) % count;
      if (taken[i].exchange(true)) continue;
      task(i);
      ++finished;
      if (owner) poll();
    }
    // The owner keeps listening while the last tasks run elsewhere.
    for (int spins = 0; owner && finished < count; ++spins) {
      poll();
      if (spins > 20000) {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
      }
    }
  } catch (...) {
    if (!cancelled_.exchange(true)) failure = std::current_exception();
  }
  threaded_ = false;
  cancelled_ = false;
  if (failure) std::rethrow_exception(failure);
}

}  // namespace hubmodel
