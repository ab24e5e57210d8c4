// Armadillo, set up once for the whole core.
#ifndef HUBMODEL_CORE_SUPPORT_LINALG_H_
#define HUBMODEL_CORE_SUPPORT_LINALG_H_

#include <ostream>

namespace hubmodel {
// Failures travel as exceptions; the core itself prints nothing. Threads share
// this stream, which is written only on the way to one. MinGW crashes on a
// thread_local with a destructor.
inline std::ostream& silent_stream() {
  static std::ostream stream(nullptr);
  return stream;
}
}  // namespace hubmodel

#define ARMA_COUT_STREAM hubmodel::silent_stream()
#define ARMA_CERR_STREAM hubmodel::silent_stream()
// Threads inside Armadillo or a BLAS would make sums depend on their number.
#define ARMA_DONT_USE_OPENMP
#define ARMA_DONT_USE_BLAS
#define ARMA_DONT_USE_WRAPPER
#include <armadillo>

#endif  // HUBMODEL_CORE_SUPPORT_LINALG_H_
