// Threads, interrupts and progress: all that the core needs from its host.
#ifndef HUBMODEL_CORE_RUNTIME_H_
#define HUBMODEL_CORE_RUNTIME_H_

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

#include "kernel.h"

namespace hubmodel {

// Unwinds the other threads once one has failed or been interrupted. It is no
// std::exception, so handlers for ordinary failures let it pass.
struct Cancelled {};

class Runtime {
 public:
  // Gets the share of the work that is done, about ten times a second, always
  // on the thread that made the Runtime. It stops the work by throwing.
  using Listener = std::function<void(double)>;
  using Task = std::function<void(int)>;

  Runtime(int threads, const Kernel& kernel, Listener listener);

  const Kernel& kernel() const { return kernel_; }
  static bool has_openmp();
  // The processors that this process may use.
  static int processors();

  // Every loop that can run long calls this, from any thread.
  void poll();
  // Ignored inside a job, whose caller owns the scale.
  void report(double done);

  // Runs task(0 .. count - 1), on all threads if `work`, a rough count of
  // operations, pays for waking them. Nested loops run on one thread.
  void for_each(int count, double work, const Task& task);
  // The same for long tasks, while progress goes from `from` to `to`. With
  // `spread` off, jobs run in turn and leave the threads to their own loops.
  void for_each_job(int count, bool spread, double from, double to,
                    const Task& job);

 private:
  void run_threaded(int count, const Task& task);

  int threads_;
  const Kernel& kernel_;
  Listener listener_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point heard_ =
      std::chrono::steady_clock::now();
  std::atomic<double> done_{0};
  std::atomic<int> job_depth_{0};
  std::atomic<bool> threaded_{false};
  std::atomic<bool> cancelled_{false};
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_RUNTIME_H_
