package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The search for one network and one prime. It can be continued with ever larger budgets, which it divides between the
 * cheapest exact scan and joins on random splits.
 */
final class Search {
    /** No search is started on more agents. It would be hopeless, and sets of agents are kept as bits of a long. */
    static final int MOST_AGENTS = 64;

    private static final int MOST_CANDIDATES = 60;
    private static final double SPLIT_COST_PER_CELL = 5000;

    private final Topology network;
    private final SmallField field;
    private final WeightSpace space;
    private final Scan exact;
    private final Tally tally;
    private final long seed;
    private final String task;
    /** The splits of which every pair has been ruled on. */
    private final Set<Set<Long>> exhaustedSplits = new HashSet<>();

    private long draws;
    private long splits;
    /** About how many matrices the randomized search has ruled on. */
    private double pairs;

    Search(Topology network, Goal goal, long prime, Tally tally, long seed) {
        this.network = network;
        this.tally = tally;
        this.seed = seed;
        field = new SmallField(prime);
        space = WeightSpace.of(network, goal, field);
        task = "searching mod " + prime;
        Scan cheapest = new AffineScan(space, seed);
        for (Split split : Split.atCutAgents(network)) {
            JoinScan join = JoinScan.exact(network, goal, field, split, seed);
            if (join.isExhaustive() && join.cost() < cheapest.cost()) {
                cheapest = join;
            }
        }
        exact = cheapest;
    }

    /** Why no search can be started, if none can. */
    static Optional<String> obstacle(Topology network, long prime) {
        if (network.size() > MOST_AGENTS) {
            return Optional.of(
                    "the search takes at most " + MOST_AGENTS + " agents, not " + Words.number(network.size()));
        }
        return prime < SmallField.LIMIT
                ? Optional.empty()
                : Optional.of("the search takes primes below " + Words.number(SmallField.LIMIT) + ", not " + prime);
    }

    Tally tally() {
        return tally;
    }

    /** Whether every matrix has been ruled on. */
    boolean finished() {
        return exact.finished();
    }

    /** The matrices with the right sums, as a power. */
    String extent() {
        return field.prime + "^" + space.dimension();
    }

    /** What has been done, as a clause. */
    String coverage() {
        double percent = Math.floor(exact.covered() * 1000) / 10;
        return "the exact search covered " + (percent == 0 ? "less than 0.1" : percent) + "% of the " + extent()
                + " matrices with the right sums"
                + (pairs < 1
                        ? ""
                        : ", and the randomized one about " + String.format(Locale.ROOT, "%.1e", pairs) + " on "
                                + Words.count(splits, "split") + " of the network");
    }

    /** Runs the exact search to its end or that of the effort. */
    void exhaust(Workers workers) {
        exact.advance("counting mod " + field.prime, Double.POSITIVE_INFINITY, tally, workers);
    }

    /** Searches on for about {@code budget} nanoseconds of one core. */
    void advance(double budget, Workers workers) {
        if (exact.cost() * (1 - exact.covered()) <= 2 * budget) {
            exact.advance(task, Double.POSITIVE_INFINITY, tally, workers);
            return;
        }
        // The randomized search is far more likely to find a plan, but only the exact one can ever finish.
        boolean withinSight = exact.cost() <= 300 * budget || exact instanceof JoinScan;
        // On a tree every split is at a cut agent, so sampling would only repeat a part of the exact search.
        double share = space.loops == 0 && exact instanceof JoinScan ? 1 : withinSight ? 0.5 : 0.1;
        for (double left = budget * (1 - share);
                left > budget / 4 && !tally.satisfied() && !workers.effort().exhausted(); ) {
            left -= sample(budget * (1 - share), workers);
        }
        if (!tally.satisfied() && exact.setupCost() + exact.pieceCost() <= budget) {
            exact.advance(task, budget * share, tally, workers);
        }
    }

    /** Runs the most promising of some random splits, and returns the estimate of the time that took. */
    private double sample(double budget, Workers workers) {
        SplittableRandom random = Workers.random(seed, draws++);
        double splitCost = SPLIT_COST_PER_CELL * network.size() * network.size();
        int candidates = (int) Math.min(MOST_CANDIDATES, 1 + budget / splitCost / 20);
        Optional<JoinScan> best = Stream.generate(() -> Split.random(network, random))
                .limit(candidates)
                .flatMap(Optional::stream)
                .map(split -> JoinScan.sampled(network, field, split, budget / 2, random.nextLong()))
                .filter(join -> !exhaustedSplits.contains(join.sides()))
                .max(Comparator.comparingDouble(JoinScan::pairsForCost));
        best.ifPresent(join -> {
            splits++;
            join.advance(task + " on split " + splits, Double.POSITIVE_INFINITY, tally, workers);
            pairs += join.pairs();
            if (join.isExhaustive()) {
                exhaustedSplits.add(join.sides());
            }
        });
        // When no split is left, the exact search must get its turn.
        return candidates * splitCost + best.map(JoinScan::cost).orElse(budget / 4);
    }

    double exactCost() {
        return exact.cost();
    }
}
