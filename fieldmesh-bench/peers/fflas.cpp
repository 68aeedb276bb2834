// FFLAS-FFPACK's characteristic polynomial, with each of its fitting fields and algorithms, on one thread and on all.
#include <thread>

#include "driver.h"

#include <fflas-ffpack/fflas-ffpack-config.h>
#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/givpoly1.h>
#include <givaro/modular-balanced.h>

extern "C" void openblas_set_num_threads(int);
extern "C" char *openblas_get_corename();

template <class Field>
void enter(Contest &contest, const Problem &problem, const std::string &elements) {
  Field field(problem.prime);
  Givaro::Poly1Dom<Field> ring(field);
  typename Givaro::Poly1Dom<Field>::Element polynomial;
  size_t size = problem.size;
  auto matrix = FFLAS::fflas_new(field, size, size);
  for (auto algorithm : {FFPACK::FfpackAuto, FFPACK::FfpackLUK}) {
    for (int threads : {1, static_cast<int>(std::thread::hardware_concurrency())}) {
      openblas_set_num_threads(threads);
      contest.enter(
          "FFLAS-FFPACK " __FFLASFFPACK_VERSION ", " + elements + (algorithm == FFPACK::FfpackLUK ? ", LU-Krylov" : "") +
              ", " + openblas_get_corename() + " kernels, " + threadCount(threads),
          [&] {
            for (size_t i = 0; i < size * size; i++) field.init(matrix[i], problem.entries[i]);
          },
          [&] { FFPACK::CharPoly(ring, polynomial, size, matrix, size, algorithm); },
          [&] {
            std::vector<int64_t> residues;
            for (auto value : polynomial) residues.push_back((static_cast<int64_t>(value) + problem.prime) % problem.prime);
            return residues;
          });
    }
  }
  FFLAS::fflas_delete(matrix);
}

int main(int, char **arguments) {
  Problem problem(arguments[1]);
  Contest contest;
  if (problem.prime < 4096) enter<Givaro::ModularBalanced<float>>(contest, problem, "float");
  enter<Givaro::ModularBalanced<double>>(contest, problem, "double");
  contest.report(arguments[2]);
}
