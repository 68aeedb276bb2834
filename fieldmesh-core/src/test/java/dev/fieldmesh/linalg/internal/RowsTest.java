package dev.fieldmesh.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
    /** The largest prime of each layout and the first of the next, with the largest residues, for many terms. */
    @ParameterizedTest
    @ValueSource(
            longs = {
                2,
                251,
                4093,
                4099,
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
        long[] row = random.longs(70, 0, prime).toArray();
        row[0] = prime - 1;
        row[1] = (prime - 1) / 2 | (prime - 1) >> 2;
        for (long fixed : new long[] {prime - 1, Math.min(prime - 1, 0xFEFF), -1}) {
            Rows rows = Rows.of(field, row.length);
            rows.store(row);
            rows.load(row);
            long[] expected = row.clone();
            for (int term = 0; term < (prime < 300 ? 70_000 : 3000); term++) {
                long factor = fixed < 0 ? random.nextLong(prime) : fixed;
                rows.add(0, factor, 0, row.length);
                Arrays.setAll(expected, i -> field.addProduct(expected[i], factor, row[i]));
            }
            assertThat(rows.sum()).isEqualTo(expected);
        }
    }
}
