package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.Goal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Counts classic matrices exactly: by a theorem, a formula or a finished search. */
public final class Counting {
    /**
     * How a count was reached, or how far the work got.
     *
     * @param count absent unless it is certain and short enough to write out
     * @param formula the count as a power or a factorial, where one is known
     */
    public record Result(
            Optional<BigInteger> count, Optional<String> formula, OptionalInt fewestRounds, Message basis) {
        Result(Optional<BigInteger> count, OptionalInt fewestRounds, Message basis) {
            this(count, Optional.empty(), fewestRounds, basis);
        }

        /** There is no matrix, for this reason. */
        public static Result none(String reason) {
            return new Result(Optional.of(BigInteger.ZERO), OptionalInt.empty(), Message.of(reason));
        }
    }

    /** Why there is no consensus matrix without self-loops, on any network and mod any prime. */
    public static final String NO_DIAGONAL =
            "without self-loops the trace is 0, and consensus needs the eigenvalues" + " 1, 0, ..., 0, whose sum is 1";

    /** Longer numbers take too long to print. */
    private static final double MOST_BITS = 2e6;

    private static final double YEAR_IN_NANOSECONDS = 3e16;

    private Counting() {}

    public static Result count(Topology network, Goal goal, long prime, int threads, Effort effort) {
        int size = network.size();
        Optional<String> against = Connectivity.obstacle(network, goal == Goal.AVERAGE)
                .map(reason -> goal == Goal.AVERAGE
                        ? "not every agent reaches every other"
                        : "no agent reaches all the others")
                .or(() -> goal == Goal.AVERAGE ? Theorems.against(network, prime) : Optional.empty());
        if (against.isPresent()) {
            return Result.none(against.get());
        }
        if (Theorems.isComplete(network)) {
            // Fine and Herstein: p^(k(k-1)) matrices of size k are nilpotent. Consensus also has a free pi.
            long exponent = (size - 1L) * (goal == Goal.AVERAGE ? size - 2 : size - 1);
            return formula(power(prime, exponent), Math.min(1, size - 1), prime + "^" + exponent, "a complete network");
        }
        if (goal == Goal.AVERAGE && Theorems.isStar(network) && prime > size) {
            return formula(factorial(size - 1), size - 1, (size - 1) + "!", "a star whose size divides p - 1");
        }
        Optional<String> obstacle = Search.obstacle(network, prime);
        return obstacle.isPresent()
                ? unfinished("no formula applies, and " + obstacle.get())
                : searched(network, goal, prime, new Workers(threads, effort));
    }

    /** The exponent e of the paper's bound of p^e consensus matrices, where its conditions hold. */
    public static OptionalLong paperExponent(Topology network, Goal goal, boolean selfLoops) {
        long size = network.size();
        long entries = (selfLoops ? size : 0)
                + IntStream.range(0, network.size()).mapToLong(network::degree).sum();
        long exponent = entries - (size * size + size) / 2;
        return goal == Goal.CONSENSUS
                        && exponent > 0
                        && Connectivity.obstacle(network, false).isEmpty()
                ? OptionalLong.of(exponent)
                : OptionalLong.empty();
    }

    /** The power, unless it is too long to print. */
    public static Optional<BigInteger> power(long prime, long exponent) {
        return exponent * Math.log((double) prime) / Math.log(2) > MOST_BITS
                ? Optional.empty()
                : Optional.of(BigInteger.valueOf(prime).pow((int) exponent));
    }

    private static Optional<BigInteger> factorial(int last) {
        return last * Math.log(last) / Math.log(2) > MOST_BITS ? Optional.empty() : Optional.of(product(1, last));
    }

    private static BigInteger product(int first, int last) {
        int middle = (first + last) / 2;
        return first == last
                ? BigInteger.valueOf(first)
                : product(first, middle).multiply(product(middle + 1, last));
    }

    private static Result formula(Optional<BigInteger> count, int rounds, String formula, String where) {
        return new Result(
                count,
                Optional.of(formula),
                OptionalInt.of(rounds),
                Message.of("the formula " + formula + " for " + where));
    }

    private static Result searched(Topology network, Goal goal, long prime, Workers workers) {
        BreadthFirstSearch breadthFirst = new BreadthFirstSearch(network);
        int[] heights = IntStream.range(0, network.size())
                .map(agent -> breadthFirst.from(agent).reachedAll() ? breadthFirst.height() : network.size())
                .sorted()
                .toArray();
        // For consensus a tree from a centre is fastest, so no rounds need be measured.
        Tally tally = new Tally(goal == Goal.AVERAGE ? heights[heights.length - 1] : network.size(), true);
        Search search = new Search(network, goal, prime, tally, 1);
        if (search.exactCost() > YEAR_IN_NANOSECONDS) {
            return unfinished("no formula applies, and a search of the " + search.extent()
                    + " matrices with the right sums would take years");
        }
        if (!workers.effort().exhausted()) {
            search.exhaust(workers);
        }
        if (!search.finished()) {
            return new Result(
                    Optional.empty(),
                    OptionalInt.empty(),
                    Message.of(search.coverage() + ";").withRemedy("allow more time with ", Setting.TIME_LIMIT));
        }
        return new Result(
                Optional.of(BigInteger.valueOf(tally.count())),
                tally.found()
                        ? OptionalInt.of(goal == Goal.AVERAGE ? tally.rounds() : heights[0])
                        : OptionalInt.empty(),
                Message.of("a finished search of all " + search.extent() + " matrices with the right sums"));
    }

    private static Result unfinished(String reason) {
        return new Result(Optional.empty(), OptionalInt.empty(), Message.of(reason));
    }
}
