#pragma once

#include <pybind11/pybind11.h>

#include "knaplab/python/native/control.hpp"

// How a thread of the library enters Python.

namespace knaplab::python {

class InterpreterLock {
 public:
  InterpreterLock() = default;
  ~InterpreterLock() { PyGILState_Release(state_); }
  InterpreterLock(const InterpreterLock&) = delete;
  InterpreterLock& operator=(const InterpreterLock&) = delete;

 private:
  PyGILState_STATE state_ = PyGILState_Ensure();
};

/// Holds the interpreter's lock, and lets Control::stop() interrupt what this thread runs meanwhile.
class PythonVisit {
 public:
  explicit PythonVisit(Control& control);
  ~PythonVisit();
  PythonVisit(const PythonVisit&) = delete;
  PythonVisit& operator=(const PythonVisit&) = delete;

  /// Hands a Python exception to the control, which stops the work, and throws Cancelled.
  [[noreturn]] void fail(const py::error_already_set& error) const;

 private:
  InterpreterLock lock_;
  Control& control_;
  std::multiset<unsigned long>::iterator registration_;
};

/// Keeps a Python object alive for an owner that may be destroyed without the lock.
class HeldObject {
 public:
  explicit HeldObject(py::object object) : handle_(object.release()) {}
  ~HeldObject() {
    const InterpreterLock lock;
    handle_.dec_ref();
  }
  HeldObject(const HeldObject&) = delete;
  HeldObject& operator=(const HeldObject&) = delete;

  py::handle get() const { return handle_; }

 private:
  py::handle handle_;
};

}  // namespace knaplab::python
