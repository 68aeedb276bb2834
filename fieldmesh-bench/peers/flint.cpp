// FLINT's characteristic polynomial, on one thread and on all.
#include <thread>

#include "driver.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

int main(int, char **arguments) {
  Problem problem(arguments[1]);
  size_t size = problem.size;
  nmod_mat_t matrix;
  nmod_poly_t polynomial;
  nmod_mat_init(matrix, size, size, problem.prime);
  nmod_poly_init(polynomial, problem.prime);
  Contest contest;
  for (int threads : {1, static_cast<int>(std::thread::hardware_concurrency())}) {
    flint_set_num_threads(threads);
    contest.enter(
        "FLINT " FLINT_VERSION ", " + threadCount(threads),
        [&] {
          for (size_t i = 0; i < size * size; i++) nmod_mat_entry(matrix, i / size, i % size) = problem.entries[i];
        },
        [&] { nmod_mat_charpoly(polynomial, matrix); },
        [&] { return std::vector<int64_t>(polynomial->coeffs, polynomial->coeffs + polynomial->length); });
  }
  contest.report(arguments[2]);
}
