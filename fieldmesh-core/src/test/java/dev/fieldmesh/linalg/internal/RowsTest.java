package dev.fieldmesh.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
    /** The largest prime of each layout and the first of the next, with the largest residues, for many terms. */
    @ParameterizedTest
    @ValueSource(
            longs = {
                2,
                3,
                23,
                29,
                251,
                65_521,
                65_537,
                2_147_483_647L,
                2_147_483_659L,
                (1L << 34) - 41,
                (1L << 35) - 31,
                (1L << 52) - 47,
                (1L << 53) - 111,
                (1L << 61) - 1,
                Primes.LARGEST
            })
    void longSumsMatchPlainArithmetic(long prime) {
        PrimeField field = PrimeField.of(prime);
        SplittableRandom random = new SplittableRandom(prime);
        long[] extremes = {prime - 1, prime / 2, (prime / 2 + 1) % prime, (prime - 1) / 2 | (prime - 1) >> 2};
        long[][] stored = new long[3][];
        Arrays.setAll(
                stored,
                row -> LongStream.concat(Arrays.stream(extremes), random.longs(36, 0, prime))
                        .toArray());
        for (long fixed : new long[] {prime - 1, prime / 2, -1}) {
            Rows rows = Rows.of(field, stored[0].length);
            Arrays.stream(stored).forEach(rows::store);
            rows.load(stored[0]);
            long[] expected = stored[0].clone();
            for (int term = 0; term < (field.bits() <= 16 ? 140_000 : 3000); term++) {
                long factor = fixed < 0 ? random.nextLong(prime) : fixed;
                int row = fixed < 0 ? random.nextInt(3) : term % 2;
                rows.add(row, factor, 0, expected.length);
                Arrays.setAll(expected, i -> field.addProduct(expected[i], factor, stored[row][i]));
                if (term % 101 == 0) {
                    assertThat(rows.get(term % expected.length)).isEqualTo(expected[term % expected.length]);
                }
            }
            assertThat(rows.sum()).isEqualTo(expected);
        }
    }
}
