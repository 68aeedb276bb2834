package dev.fieldmesh.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.field.internal.Factoring;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.Span;
import dev.fieldmesh.simulation.Trajectory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlgebraTest {
    private static final Effort EFFORT = Effort.unlimited();
    private final SplittableRandom random = new SplittableRandom(8);

    /** Applies random elementary changes of basis. */
    private SparseMatrix hidden(PrimeField field, long[][] rows) {
        int size = rows.length;
        for (int step = 0; step < 8 * size && size > 1; step++) {
            int a = random.nextInt(size);
            int b = (a + 1 + random.nextInt(size - 1)) % size;
            long factor = random.nextLong(field.prime());
            for (int j = 0; j < size; j++) {
                rows[a][j] = field.addProduct(rows[a][j], factor, rows[b][j]);
            }
            for (long[] row : rows) {
                row[b] = field.addProduct(row[b], field.negate(factor), row[a]);
            }
        }
        return SparseMatrix.of(field, rows);
    }

    @Test
    void aHiddenJordanFormIsRecoveredWithItsBasis() {
        for (int trial = 0; trial < 66; trial++) {
            PrimeField field = PrimeField.of(Samples.PRIMES[trial % Samples.PRIMES.length]);
            int size = trial % 3 == 0 ? 60 : 1 + random.nextInt(60);
            long[] eigenvalues = {0, 0, 1, random.nextLong(field.prime())};
            long[][] rows = new long[size][size];
            List<Factor> planted = new ArrayList<>();
            for (int start = 0; start < size; ) {
                int length = 1 + random.nextInt(Math.min(size - start, 14));
                long eigenvalue = eigenvalues[random.nextInt(4)];
                planted.add(new Factor(Polynomial.of(field, -eigenvalue, 1), length));
                for (int i = start; i < start + length; i++) {
                    rows[i][i] = eigenvalue;
                    if (i > start) {
                        rows[i - 1][i] = 1;
                    }
                }
                start += length;
            }
            SparseMatrix matrix = hidden(field, rows);
            Algebra algebra = Algebra.of(matrix, EFFORT);
            assertThat(algebra.elementaryDivisors()).containsExactlyInAnyOrderElementsOf(planted);
            assertThat(algebra.jordanBlocksAtZero())
                    .isEqualTo(planted.stream()
                            .filter(factor -> factor.irreducible().coefficient(0) == 0)
                            .map(Factor::exponent)
                            .sorted(Comparator.reverseOrder())
                            .toList());
            Span span = new Span(field, size, 0);
            for (JordanChain chain : algebra.jordanBasis()) {
                long[] before = new long[size];
                for (List<Long> member : chain.vectors()) {
                    long[] vector = member.stream().mapToLong(Long::longValue).toArray();
                    for (int i = 0; i < size; i++) {
                        before[i] = field.addProduct(before[i], chain.eigenvalue(), vector[i]);
                    }
                    assertThat(matrix.times(vector)).isEqualTo(before);
                    assertThat(span.add(vector)).isTrue();
                    before = vector;
                }
            }
            assertThat(span.dimension()).isEqualTo(size);
        }
    }

    private static long[][] companions(Polynomial polynomial, int copies) {
        int degree = polynomial.degree();
        long[][] rows = new long[degree * copies][degree * copies];
        for (int row = 0; row < rows.length; row++) {
            if (row % degree > 0) {
                rows[row][row - 1] = 1;
            }
            rows[row][row - row % degree + degree - 1] =
                    polynomial.field().negate(polynomial.coefficient(row % degree));
        }
        return rows;
    }

    private Polynomial randomMonic(PrimeField field, int degree) {
        return Polynomial.of(field, random.longs(degree, 0, field.prime()).toArray())
                .plus(Polynomial.of(field, 1).shifted(degree));
    }

    @Test
    void aHiddenPolynomialIsRecoveredAndItsFactorsRepeat() {
        for (long prime : Samples.PRIMES) {
            PrimeField field = PrimeField.of(prime);
            Polynomial planted = randomMonic(field, 20);
            Algebra twice = Algebra.of(hidden(field, companions(planted, 2)), EFFORT);
            assertThat(twice.characteristicPolynomial()).isEqualTo(planted.times(planted));
            assertThat(twice.elementaryDivisors())
                    .isEqualTo(Factoring.factors(planted, Effort.unlimited()).stream()
                            .flatMap(factor -> Stream.of(factor, factor))
                            .toList());
        }
    }

    @Test
    void aLongPeriodComesFromTheOrder() {
        // 7 is a primitive root mod 2^31 - 1, and -1 has the order 2.
        SparseMatrix matrix = Samples.matrix(Integer.MAX_VALUE, new long[][] {{49, 0, 0}, {0, -1, 0}, {0, 0, 0}});
        assertThat(Trajectory.of(matrix, new long[] {1, 1, 1}, EFFORT).cycle())
                .contains(new Trajectory.Cycle(1, BigInteger.valueOf(Integer.MAX_VALUE - 1)));
        assertThat(Trajectory.of(matrix, new long[] {1, 0, 0}, EFFORT).cycle())
                .contains(new Trajectory.Cycle(0, BigInteger.valueOf(Integer.MAX_VALUE / 2)));
        // s^64 + s^4 + s^3 + s + 1 is primitive mod 2.
        PrimeField two = PrimeField.of(2);
        Polynomial primitive = Polynomial.of(two, 1).shifted(64).plus(Polynomial.of(two, 1, 1, 0, 1, 1));
        assertThat(((Cycles.Counted) Algebra.of(hidden(two, companions(primitive, 1)), EFFORT)
                                .cycles())
                        .countByLength()
                        .lastKey())
                .isEqualTo(BigInteger.TWO.pow(64).subtract(BigInteger.ONE));
    }

    @Test
    void anIntegerTooLargeToFactorIsSaidToBeSo() {
        PrimeField field = PrimeField.of(Primes.LARGEST);
        assertThat(Algebra.of(SparseMatrix.of(field, companions(randomMonic(field, 60), 1)), EFFORT)
                        .cycles())
                .asString()
                .contains("too large to factor");
    }
}
