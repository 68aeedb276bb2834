package dev.fieldmesh.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Samples;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrimeFieldTest {
    @Test
    void arithmeticMatchesBigIntegerAtEverySize() {
        SplittableRandom random = new SplittableRandom(1);
        LongStream.concat(
                        Arrays.stream(Samples.PRIMES),
                        IntStream.range(1, 62)
                                .mapToLong(bits -> Primes.above(random.nextLong(1L << bits, 3L << (bits - 1)))))
                .forEach(prime -> {
                    PrimeField field = PrimeField.of(prime);
                    BigInteger modulus = BigInteger.valueOf(prime);
                    for (int i = 0; i < 600; i++) {
                        long a = i % 3 == 0 ? prime - 1 : random.nextLong(prime);
                        long b = i % 5 == 0 ? prime - 1 : i % 7 == 0 ? 0 : random.nextLong(prime);
                        long any = i < 4 ? new long[] {-1, Long.MAX_VALUE, Long.MIN_VALUE, 0}[i] : random.nextLong();
                        BigInteger x = BigInteger.valueOf(a);
                        BigInteger y = BigInteger.valueOf(b);
                        long[] expected = Stream.of(
                                        x.add(y),
                                        x.subtract(y),
                                        x.multiply(y),
                                        x.add(x.multiply(y)),
                                        BigInteger.valueOf(any),
                                        x.shiftLeft(64).add(new BigInteger(Long.toUnsignedString(any))),
                                        x.modPow(y, modulus))
                                .mapToLong(value -> value.mod(modulus).longValue())
                                .toArray();
                        assertThat(new long[] {
                                    field.add(a, b),
                                    field.subtract(a, b),
                                    field.multiply(a, b),
                                    field.addProduct(a, a, b),
                                    field.reduce(any),
                                    field.reduce(a, any),
                                    field.power(a, b)
                                })
                                .as("%d, %d, %d mod %d", a, b, any, prime)
                                .isEqualTo(expected);
                        if (a != 0) {
                            assertThat(field.inverse(a))
                                    .isEqualTo(x.modInverse(modulus).longValue());
                        }
                    }
                });
    }

    @Test
    void primalityMatchesBigIntegerAndRejectsStrongPseudoprimes() {
        SplittableRandom random = new SplittableRandom(2);
        LongStream.concat(LongStream.range(0, 3000), random.longs(3000, 0, 1L << 62))
                .forEach(number -> assertThat(Primes.isSupported(number))
                        .as("%d", number)
                        .isEqualTo(BigInteger.valueOf(number).isProbablePrime(60)));
        assertThat(LongStream.of(3_215_031_751L, 341_550_071_728_321L, 3_825_123_056_546_413_051L)
                        .filter(Primes::isSupported))
                .isEmpty();
    }

    @Test
    void aNumberThatIsNoPrimeGetsItsNeighbours() {
        assertThatThrownBy(() -> PrimeField.of(343)).hasMessageContaining("337 and 347");
        assertThatThrownBy(() -> PrimeField.of(1L << 62)).hasMessageContaining("below 2^62");
    }

    @ParameterizedTest
    @CsvSource({"2,1", "3,2", "5,3", "257,9", "2147483647,31"})
    void aSymbolTakesTheCeilingOfTheLogarithm(long prime, int bits) {
        assertThat(PrimeField.of(prime).bits()).isEqualTo(bits);
    }
}
