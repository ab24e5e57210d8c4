// Threads, interrupts and progress: all that the core needs from its host.
#ifndef HUBMODEL_CORE_SUPPORT_RUNTIME_H_
#define HUBMODEL_CORE_SUPPORT_RUNTIME_H_

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "core/kernel/kernel.h"

namespace hubmodel {

// Unwinds the other threads once one has failed or been interrupted. It is no
// std::exception, so handlers for ordinary failures let it pass.
struct Cancelled {};

// Its threads start with the first large loop and end with the Runtime, so none
// is alive when the host forks.
class Runtime {
 public:
  // Gets the share of the work that is done, about ten times a second, always
  // on the thread that made the Runtime. It stops the work by throwing.
  using Listener = std::function<void(double)>;
  using Task = std::function<void(int)>;

  Runtime(int threads, const Kernel& kernel, Listener listener,
          bool approximates = true);
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  ~Runtime();

  const Kernel& kernel() const { return kernel_; }
  // Whether to trade a bounded error for speed. Tests turn it off to measure
  // that.
  bool approximates() const { return approximates_; }
  // The processors that this process may use.
  static int processors();
  int threads() const { return threads_; }
  // The number of the calling thread, below threads(), to pick scratch space.
  static int thread();

  // Every loop that can run long calls this, from any thread.
  void poll();
  // Ignored inside a job, whose caller owns the scale. Progress never falls.
  void report(double done);

  // Runs task(0 .. count - 1), on all threads if `work`, a rough count of
  // operations, pays for waking them. Nested loops run on one thread.
  void for_each(int count, double work, const Task& task);
  // The same for many small tasks: body(first, last) takes a range of them.
  void for_ranges(int count, double work,
                  const std::function<void(int, int)>& body);
  // The same for long tasks, while progress goes from `from` to `to`. With
  // `spread` off, jobs run in turn and leave the threads to their own loops.
  void for_each_job(int count, bool spread, double from, double to,
                    const Task& job);

 private:
  struct Loop;

  void run_threaded(int count, const Task& task);
  void take_tasks(Loop& loop);
  void serve(int number);
  void start_helpers();

  int threads_;
  const Kernel& kernel_;
  Listener listener_;
  bool approximates_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point heard_ =
      std::chrono::steady_clock::now();
  std::atomic<double> done_{0};
  double shown_ = 0;
  std::atomic<int> job_depth_{0};
  std::atomic<bool> threaded_{false};
  std::atomic<bool> cancelled_{false};

  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::atomic<unsigned> round_{0};  // rises with each loop, and at the end
  std::atomic<int> inside_{0};      // helpers that may still touch the loop
  Loop* loop_ = nullptr;
  bool closing_ = false;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_SUPPORT_RUNTIME_H_
