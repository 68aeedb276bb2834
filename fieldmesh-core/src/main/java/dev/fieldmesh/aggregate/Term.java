package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number that each agent works out from each of its rows, and adds. It lies between two bounds that all agents know, and
 * travels as a whole number: its distance from the lower bound, in steps of the last decimal. Equal terms are sent once.
 */
public final class Term {
    /** The most digits that a term may have, before and after its point together. */
    public static final int MOST_DIGITS = 5000;

    // Every run compares these, and linking a record's own methods slows the program's start.
    private record Product(List<Integer> powers) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Product that && powers.equals(that.powers);
        }

        @Override
        public int hashCode() {
            return powers.hashCode();
        }
    }

    private record Below(int column, BigDecimal edge) {}

    private final Object identity;
    private final BigDecimal low;
    private final BigDecimal high;
    private final int power;
    private final Function<List<BigDecimal>, BigDecimal> function;

    private Term(
            Object identity,
            BigDecimal low,
            BigDecimal high,
            int power,
            Function<List<BigDecimal>, BigDecimal> function) {
        int decimals = Math.max(0, Math.max(low.scale(), high.scale()));
        requireShort(Math.max(wholeDigits(low), wholeDigits(high)) + decimals);
        if (low.compareTo(high) > 0) {
            throw new BadInputException("A term cannot lie from " + low + " to " + high + ". Give the low end first.");
        }
        this.identity = identity;
        this.low = low.setScale(decimals, RoundingMode.UNNECESSARY);
        this.high = high.setScale(decimals, RoundingMode.UNNECESSARY);
        this.power = power;
        this.function = function;
    }

    /**
     * Any function of an agent's values. It may have as many decimals as its bounds are written with. A value with more,
     * or outside the bounds, ends the run with a {@link BadInputException}.
     *
     * @throws BadInputException if the bounds are out of order, or longer than {@link #MOST_DIGITS}
     */
    public static Term of(BigDecimal low, BigDecimal high, Function<List<BigDecimal>, BigDecimal> function) {
        return new Term(function, low, high, 1, function);
    }

    /** 1 if an agent's values meet the condition, and otherwise 0. Several such terms share a residue where they fit. */
    public static Term counting(Predicate<List<BigDecimal>> condition) {
        return counting(condition, condition);
    }

    /** 1 if the value in this column of the scope is below the edge, and otherwise 0. */
    public static Term below(int column, BigDecimal edge) {
        return counting(new Below(column, edge), values -> values.get(column).compareTo(edge) < 0);
    }

    /**
     * The product of the scope's columns, each to its power. For one column, {@code product(scope, 2)} is its square.
     *
     * @throws BadInputException unless there is a power of 0 or more for each column, and the product stays within
     *     {@link #MOST_DIGITS}
     */
    public static Term product(Scope scope, int... powers) {
        int[] exponents = powers.clone();
        if (exponents.length != scope.columns().size()
                || Arrays.stream(exponents).anyMatch(power -> power < 0)) {
            throw new BadInputException("A product cannot have the powers " + Arrays.toString(exponents)
                    + ". Give one of 0 or more for each of " + Words.quoted(scope.columns()) + ".");
        }
        requireShort(IntStream.range(0, exponents.length)
                .mapToLong(column -> exponents[column] * digits(scope.range(column)))
                .sum());
        List<BigDecimal> ends = List.of(BigDecimal.ONE);
        for (int column = 0; column < exponents.length; column++) {
            List<BigDecimal> factors = endsOfPower(scope.range(column), exponents[column]);
            List<BigDecimal> products = ends.stream()
                    .flatMap(end -> factors.stream().map(end::multiply))
                    .toList();
            ends = List.of(Collections.min(products), Collections.max(products));
        }
        return new Term(
                new Product(Arrays.stream(exponents).boxed().toList()),
                ends.get(0),
                ends.get(1),
                Arrays.stream(exponents).sum(),
                values -> multiply(values, exponents));
    }

    /** The least value, written with all the decimals that the term may have. */
    public BigDecimal low() {
        return low;
    }

    /** The greatest value, written with all the decimals that the term may have. */
    public BigDecimal high() {
        return high;
    }

    /** The degree of a product, 0 for a term that counts, and 1 for any other. Higher powers tell more about a reading. */
    public int power() {
        return power;
    }

    /** What an agent with these values adds. */
    public BigDecimal valueFor(List<BigDecimal> values) {
        return function.apply(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term that
                && identity.equals(that.identity)
                && low.equals(that.low)
                && high.equals(that.high);
    }

    @Override
    public int hashCode() {
        return identity.hashCode();
    }

    @Override
    public String toString() {
        return "Term[" + low + ".." + high + "]";
    }

    private static Term counting(Object identity, Predicate<List<BigDecimal>> condition) {
        return new Term(
                identity,
                BigDecimal.ZERO,
                BigDecimal.ONE,
                0,
                values -> condition.test(values) ? BigDecimal.ONE : BigDecimal.ZERO);
    }

    /** A power is extreme at an end of the range, or at 0. */
    private static List<BigDecimal> endsOfPower(Encoding range, int power) {
        BigDecimal nearestZero =
                BigDecimal.valueOf(0, range.decimals()).max(range.low()).min(range.high());
        return Stream.of(range.low(), nearestZero, range.high())
                .map(end -> end.pow(power))
                .toList();
    }

    private static BigDecimal multiply(List<BigDecimal> values, int[] powers) {
        BigDecimal product = BigDecimal.ONE;
        for (int column = 0; column < powers.length; column++) {
            if (powers[column] > 0) {
                product = product.multiply(
                        powers[column] == 1
                                ? values.get(column)
                                : values.get(column).pow(powers[column]));
            }
        }
        return product;
    }

    private static long digits(Encoding range) {
        return Math.max(1, Math.max(wholeDigits(range.low()), wholeDigits(range.high())) + range.decimals());
    }

    private static long wholeDigits(BigDecimal value) {
        return Math.max(0, (long) value.precision() - value.scale());
    }

    private static void requireShort(long digits) {
        if (digits > MOST_DIGITS) {
            throw new BadInputException(
                    "Agents would add numbers of " + Words.number(digits) + " digits, and the limit is "
                            + Words.number(MOST_DIGITS) + ". Use lower powers, or readings with fewer digits.");
        }
    }
}
