#pragma once

#include <pybind11/pybind11.h>
#include <atomic>
#include <mutex>
#include <set>
#include <sstream>

#include "knaplab/core/error.hpp"
#include "knaplab/core/io/flags.hpp"
#include "knaplab/experiments/sweep.hpp"

namespace knaplab::python {

namespace py = pybind11;

/// Links a piece of work, which runs on a thread of its own, with the Python thread that waits for it.
class Control {
 public:
  // For the work.
  Warn warn();
  const std::atomic<bool>* cancel() const { return &cancelled_; }
  /// From the flags `threads` and `simd`, and reporting to this.
  SweepOptions sweep_options(const Flags& flags);

  /// A Python algorithm's run holds it, since all such runs seed the same global generators. It is taken
  /// before the interpreter's lock.
  std::mutex& own_loop_mutex() { return own_loop_mutex_; }

  // For the waiting thread.
  std::vector<py::bytes> take_warnings();
  /// The share that is done and the same in words, once the runs have begun.
  std::optional<std::pair<double, std::string>> progress();
  /// What to write to a terminal of that width, or with 0 to a log. At the `end`, it removes the bar.
  std::string draw_progress(int columns, bool end);

  // These need the interpreter's lock.
  /// Cancels the work, and raises KeyboardInterrupt in each objective that is running.
  void stop();
  /// Keeps an objective's exception and stops, unless the work was stopped already.
  void fail(py::object exception);
  const py::object& failure() const { return failure_; }
  std::multiset<unsigned long>& threads_in_python() { return threads_in_python_; }

 private:
  std::atomic<bool> cancelled_ = false;
  alignas(128) std::mutex mutex_;
  std::mutex own_loop_mutex_;
  std::vector<std::string> warnings_;
  std::optional<Progress> progress_;
  int columns_ = 0;
  std::ostringstream drawn_;
  std::optional<ProgressDisplay> display_{std::in_place, drawn_, [this] { return columns_; }};
  py::object failure_ = py::none();
  std::multiset<unsigned long> threads_in_python_;
};

}  // namespace knaplab::python
