#include "core/support/runtime.h"

#include <algorithm>
#include <cstdint>
#include <system_error>
#include <utility>

#ifdef __linux__
#include <sched.h>
#endif

namespace hubmodel {
namespace {

constexpr double kWorkForThreads = 1e5;
constexpr std::chrono::milliseconds kPollInterval(100);
// Loops follow each other closely, so a thread spins this long before it
// sleeps.
constexpr std::chrono::microseconds kSpin(500);
constexpr int kMostRanges = 256;
// While a long step runs, the bar creeps by this share of what is left.
constexpr double kCreep = 0.001;

thread_local int thread_number = 0;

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

// Whether `ready` came true in that time.
template <class Ready>
bool spin_until(const Ready& ready) {
  const auto end = std::chrono::steady_clock::now() + kSpin;
  while (!ready()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::yield();
  }
  return true;
}

}  // namespace

struct Runtime::Loop {
  const Task& task;
  std::vector<std::atomic<bool>> taken;
  std::exception_ptr failure;
};

Runtime::Runtime(int threads, const Kernel& kernel, Listener listener,
                 bool approximates)
    : threads_(threads),
      kernel_(kernel),
      listener_(std::move(listener)),
      approximates_(approximates) {}

Runtime::~Runtime() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    closing_ = true;
    ++round_;
  }
  wake_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

int Runtime::processors() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return CPU_COUNT(&allowed);
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

int Runtime::thread() { return thread_number; }

void Runtime::poll() {
  if (cancelled_) throw Cancelled();
  if (std::this_thread::get_id() != owner_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now - heard_ < kPollInterval) return;
  heard_ = now;
  shown_ = std::max(done_.load(), shown_ + kCreep * (1 - shown_));
  listener_(shown_);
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

void Runtime::for_ranges(int count, double work,
                         const std::function<void(int, int)>& body) {
  const auto ranges = static_cast<int>(std::min<double>(
      std::min(count, kMostRanges), 1 + 8 * work / kWorkForThreads));
  const auto edge = [&](std::int64_t i) {
    return static_cast<int>(i * count / ranges);
  };
  for_each(ranges, work, [&](int i) { body(edge(i), edge(i + 1)); });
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

// Where the system grants no more threads, those there are do all the work.
void Runtime::start_helpers() {
  try {
    for (int number = 1; number < threads_; ++number) {
      helpers_.emplace_back([this, number] { serve(number); });
    }
  } catch (const std::system_error&) {
    return;
  }
}

void Runtime::serve(int number) {
  thread_number = number;
  for (unsigned seen = 0;;) {
    const auto called = [&] { return round_ != seen; };
    spin_until(called);
    std::unique_lock<std::mutex> lock(mutex_);
    wake_.wait(lock, called);
    seen = round_;
    if (closing_) return;
    Loop* loop = loop_;
    if (loop == nullptr) continue;
    ++inside_;
    lock.unlock();
    take_tasks(*loop);
    --inside_;
  }
}

// A thread starts on the same tasks each time, whose data its cache holds, and
// then helps with the others from the far end. No exception may leave a thread:
// the first is kept for later.
void Runtime::take_tasks(Loop& loop) {
  const auto count = static_cast<int>(loop.taken.size());
  const int share = std::max(1, count / threads_);
  const int first = thread() * share;
  try {
    for (int step = 0; step < count && !cancelled_; ++step) {
      const int i =
          (first + (step < share ? step : count + share - 1 - step)) % count;
      if (loop.taken[i].exchange(true)) continue;
      loop.task(i);
      if (thread() == 0) poll();
    }
    // The owner keeps listening while the last tasks run elsewhere.
    while (thread() == 0 && !spin_until([&] { return inside_ == 0; })) {
      poll();
      std::this_thread::sleep_for(std::chrono::microseconds(50));
    }
  } catch (...) {
    if (!cancelled_.exchange(true)) loop.failure = std::current_exception();
  }
}

void Runtime::run_threaded(int count, const Task& task) {
  Loop loop{task, std::vector<std::atomic<bool>>(count), nullptr};
  if (round_ == 0) start_helpers();
  threaded_ = true;
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    loop_ = &loop;
    ++round_;
  }
  wake_.notify_all();
  take_tasks(loop);
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    loop_ = nullptr;
  }
  while (inside_ > 0) std::this_thread::yield();
  threaded_ = false;
  cancelled_ = false;
  if (loop.failure) std::rethrow_exception(loop.failure);
}

}  // namespace hubmodel
