package dev.fieldmesh.aggregate;

import dev.fieldmesh.AverageOptions;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.field.Primes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Statistics by their definitions, in plain fractions, and random tables to try them on. */
final class Plain {
    static final Fraction ZERO = of(0);

    private Plain() {}

    static Fraction of(long value) {
        return new Fraction(BigInteger.valueOf(value), BigInteger.ONE);
    }

    static Fraction of(BigDecimal value) {
        BigDecimal scaled = value.setScale(Math.max(0, value.scale()));
        return new Fraction(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
    }

    static Fraction plus(Fraction a, Fraction b) {
        return new Fraction(
                a.numerator().multiply(b.denominator()).add(b.numerator().multiply(a.denominator())),
                a.denominator().multiply(b.denominator()));
    }

    static Fraction minus(Fraction a, Fraction b) {
        return plus(a, times(b, of(-1)));
    }

    static Fraction times(Fraction a, Fraction b) {
        return new Fraction(
                a.numerator().multiply(b.numerator()), a.denominator().multiply(b.denominator()));
    }

    static Fraction over(Fraction a, Fraction b) {
        return times(a, new Fraction(b.denominator(), b.numerator()));
    }

    static Fraction dot(List<Fraction> a, List<Fraction> b) {
        return IntStream.range(0, a.size())
                .mapToObj(i -> times(a.get(i), b.get(i)))
                .reduce(ZERO, Plain::plus);
    }

    /** What is left of a vector without its parts along some others, which are at right angles to each other. */
    static List<Fraction> rest(List<Fraction> vector, List<List<Fraction>> basis) {
        List<Fraction> rest = new ArrayList<>(vector);
        for (List<Fraction> axis : basis) {
            Fraction share = over(dot(vector, axis), dot(axis, axis));
            IntStream.range(0, rest.size()).forEach(i -> rest.set(i, minus(rest.get(i), times(share, axis.get(i)))));
        }
        return rest;
    }

    static Optional<Fraction> variance(List<BigDecimal> values) {
        if (values.size() < 2) {
            return Optional.empty();
        }
        List<Fraction> centred =
                rest(values.stream().map(Plain::of).toList(), List.of(Collections.nCopies(values.size(), of(1))));
        return Optional.of(over(dot(centred, centred), of(values.size() - 1)));
    }

    static Optional<Fraction> percentile(List<BigDecimal> values, int tenthsOfPercent) {
        if (values.isEmpty()) {
            return Optional.empty();
        }
        List<BigDecimal> sorted = values.stream().sorted().toList();
        int place = (values.size() - 1) * tenthsOfPercent;
        Fraction low = of(sorted.get(place / 1000));
        Fraction high = of(sorted.get((place + 999) / 1000));
        return Optional.of(plus(low, times(minus(high, low), over(of(place % 1000), of(1000)))));
    }

    /** Columns with negative numbers, ties and empty cells, of short or of very long numbers. */
    static Readings table(SplittableRandom random, int agents, String... columns) {
        int bits = List.of(1, 3, 12, 40, 130).get(random.nextInt(5));
        int gaps = List.of(0, 0, 1, 7).get(random.nextInt(4));
        Random digits = new Random(random.nextLong());
        Readings.Builder table = Readings.builder("test", List.of(columns)).byOrder();
        BigDecimal last = BigDecimal.ONE;
        for (int agent = 0; agent < agents; agent++) {
            BigDecimal[] row = new BigDecimal[columns.length];
            for (int column = 0; column < row.length; column++) {
                if (random.nextInt(4) > 0) {
                    last = new BigDecimal(new BigInteger(bits, digits), random.nextInt(-1, 4))
                            .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1));
                }
                row[column] = random.nextInt(10) < gaps ? null : last;
            }
            table.row("", 0, row);
        }
        return table.build();
    }

    /** In turn: the prime that fits the mean, the smallest prime that can work, and private. */
    static AverageOptions options(int trial, int agents) {
        DesignOptions design = DesignOptions.defaults().withMethod(trial % 2 == 0 ? Method.ECHO : Method.GATHER);
        return AverageOptions.defaults()
                .withDesign(trial % 3 == 1 ? design.withPrime(Primes.above(agents)) : design)
                .withPrivacy(trial % 3 == 2);
    }

    static List<BigDecimal> column(Readings readings, int column) {
        return IntStream.range(0, readings.rows())
                .boxed()
                .flatMap(row -> readings.value(row, column).stream())
                .toList();
    }

    static List<BigDecimal> decimals(String numbers) {
        return Stream.of(numbers.split(" ")).map(BigDecimal::new).toList();
    }
}
