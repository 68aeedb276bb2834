package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the one or two readings at a place in the sorted order. In each pass the agents count the readings below a few
 * cuts of the interval that is known to hold such a reading, and the interval narrows to one of its parts.
 */
record Quantile(String name, BigDecimal percent) implements Statistic<BigDecimal> {
    /** Up to this many agents, waiting for a pass costs more than longer messages do. */
    private static final int SMALL_NETWORK = 10_000;

    private static final int MOST_CUTS_IN_A_LARGE_NETWORK = 3;

    /** The values from {@code low} to {@code high}, both included, with the readings below them and up to their end. */
    private record Interval(BigDecimal low, BigDecimal high, long before, long through) {
        boolean settled() {
            return low.compareTo(high) == 0;
        }

        BigInteger values() {
            return high.subtract(low).unscaledValue().add(BigInteger.ONE);
        }

        /** The low ends of all parts but the first. */
        List<BigDecimal> cuts(int most) {
            BigInteger parts = values().min(BigInteger.valueOf(most + 1L));
            return IntStream.range(1, parts.intValue())
                    .mapToObj(
                            part -> values().multiply(BigInteger.valueOf(part)).divide(parts))
                    .map(steps -> low.add(new BigDecimal(steps, low.scale())))
                    .toList();
        }

        /** The part that holds the reading with {@code rank} others before it. */
        Interval part(long rank, List<BigDecimal> cuts, Sums sums) {
            Interval rest = this;
            for (BigDecimal cut : cuts) {
                long below = sums.of(Term.below(0, cut)).longValueExact();
                if (below > rank) {
                    return new Interval(rest.low, cut.subtract(cut.ulp()), rest.before, below);
                }
                rest = new Interval(cut, high, below, through);
            }
            return rest;
        }
    }

    /** What to add for one interval, and the narrower interval that follows from the sums. */
    private record Probe(List<Term> terms, Function<Sums, Interval> narrowed) {}

    @Override
    public boolean revealsReadings() {
        return true;
    }

    @Override
    public Step<BigDecimal> start(Scope scope) {
        Encoding range = scope.range(0);
        int most = mostCuts(scope);
        List<BigDecimal> cuts = new Interval(range.low(), range.high(), 0, 0).cuts(most);
        return new Step.Sum<>(counters(cuts), sums -> {
            if (sums.count() == 0) {
                return new Step.Undefined<>(Message.of("There is no reading."));
            }
            Interval all = new Interval(range.low(), range.high(), 0, sums.count());
            BigDecimal place = percent.movePointLeft(2).multiply(BigDecimal.valueOf(sums.count() - 1));
            return search(
                    place,
                    all.part(rank(place, RoundingMode.FLOOR), cuts, sums),
                    all.part(rank(place, RoundingMode.CEILING), cuts, sums),
                    most);
        });
    }

    /** While the two readings share an interval their counters are equal, and are sent once. */
    private static Step<BigDecimal> search(BigDecimal place, Interval lower, Interval upper, int most) {
        if (lower.settled() && upper.settled()) {
            BigDecimal share = place.remainder(BigDecimal.ONE);
            return new Step.Done<>(
                    Decimals.shortest(lower.low().add(share.multiply(upper.low().subtract(lower.low())))));
        }
        Probe first = probe(lower, rank(place, RoundingMode.FLOOR), most);
        Probe second = lower.equals(upper) && lower.through() - lower.before() == 1
                ? first
                : probe(upper, rank(place, RoundingMode.CEILING), most);
        return new Step.Sum<>(
                Stream.concat(first.terms().stream(), second.terms().stream()).toList(),
                sums -> search(
                        place, first.narrowed().apply(sums), second.narrowed().apply(sums), most));
    }

    private static Probe probe(Interval interval, long rank, int most) {
        if (interval.settled() || interval.through() - interval.before() > 1) {
            List<BigDecimal> cuts = interval.cuts(most);
            return new Probe(counters(cuts), sums -> interval.part(rank, cuts, sums));
        }
        // The sum of one reading is that reading, however many digits are left to find.
        BigDecimal low = interval.low();
        Term distance = Term.of(BigDecimal.ZERO, interval.high().subtract(low), values -> {
            BigDecimal value = values.get(0);
            return value.compareTo(low) < 0 || value.compareTo(interval.high()) > 0
                    ? BigDecimal.ZERO
                    : value.subtract(low);
        });
        return new Probe(List.of(distance), sums -> {
            BigDecimal found = low.add(sums.of(distance));
            return new Interval(found, found, interval.before(), interval.through());
        });
    }

    /** A large network takes about as many counts as share one residue of the prime that fits the mean. */
    private static int mostCuts(Scope scope) {
        int bitsOfACount = BigInteger.valueOf(scope.agents()).bitLength();
        return scope.agents() <= SMALL_NETWORK
                ? Statistics.MOST_CUTS
                : Math.min(
                        MOST_CUTS_IN_A_LARGE_NETWORK, 1 + (scope.range(0).span().bitLength() - 1) / bitsOfACount);
    }

    private static List<Term> counters(List<BigDecimal> cuts) {
        return cuts.stream().map(cut -> Term.below(0, cut)).toList();
    }

    private static long rank(BigDecimal place, RoundingMode side) {
        return place.setScale(0, side).longValueExact();
    }
}
