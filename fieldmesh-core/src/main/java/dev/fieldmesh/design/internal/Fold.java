package dev.fieldmesh.design.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.Design;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.Settling;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** Tries {@link FoldTree} from several roots near the centre, and keeps the plan with the fewest rounds. */
final class Fold {
    private static final int MOST_ROOTS = 200;
    private static final int MOST_FAILURES = 2000;
    /** In weights multiplied; a count and not a time, so that the result repeats. */
    private static final long WORK = 100_000_000;

    private Fold() {}

    static Design design(MeasuredNetwork whole, PrimeField field, long seed) {
        Topology network =
                whole.network().twoWay() ? whole.network() : whole.network().twoWayPart();
        BreadthFirstSearch nearCentre = new BreadthFirstSearch(network);
        if (!nearCentre.from(0).reachedAll()) {
            return new Design.Impossible(
                    "The method fold needs two-way links that join all agents, and this network relies on one-way links. Use --method echo.");
        }
        MeasuredNetwork site = whole.network().twoWay() ? whole : new MeasuredNetwork(network, whole.effort());
        int size = network.size();
        nearCentre.from(site.centres().centre());
        SplittableRandom random = new SplittableRandom(seed);
        long workOfTry = 3L * size * Math.max(1, 2 * nearCentre.height());
        long roots = Math.max(1, Math.min(Math.min(size, MOST_ROOTS), WORK / workOfTry));
        BreadthFirstSearch tree = new BreadthFirstSearch(network);
        Design.Found best = null;
        int failures = 0;
        int solved = 0;
        while (solved < roots
                && failures < MOST_FAILURES
                && (best == null
                        || (best.plan().rounds() > best.roundsLowerBound()
                                && !site.effort().exhausted()))) {
            // A root may have no solution at all, so failures move on to the next now and then.
            int root = nearCentre.visited((solved + failures / 50) % Math.min(size, MOST_ROOTS));
            Effort effort = best == null ? site.effort() : Effort.unlimited();
            site.effort().report("trying roots", solved, roots);
            Optional<Plan> plan = new FoldTree(field, network, tree.from(root))
                    .solve((agent, degree, monic) -> draw(field, degree, monic, random), effort);
            if (plan.isEmpty()) {
                failures++;
                continue;
            }
            solved++;
            OptionalInt rounds = Settling.rounds(
                    plan.get().matrix().orElseThrow(),
                    best == null ? size : best.plan().rounds() - 1,
                    random,
                    effort);
            if (rounds.isPresent()) {
                best = whole.found(
                        plan.get().toBuilder().rounds(rounds.getAsInt()).build(), root);
            }
        }
        return best != null
                ? best
                : new Design.GaveUp(
                        "The method fold found no weights mod " + field.prime() + " in " + Words.number(failures)
                                + " tries. It needs a prime above about the number of agents, such as --prime "
                                + Primes.above(2L * size) + ". Or use --method echo, which works for every prime.");
    }

    /** Redraws what would fail at once: a leading coefficient or a value at 1 of zero. */
    private static Polynomial draw(PrimeField field, int degree, boolean monic, SplittableRandom random) {
        while (true) {
            long[] coefficients = random.longs(degree + 1L, 0, field.prime()).toArray();
            coefficients[degree] = monic ? 1 : random.nextLong(1, field.prime());
            Polynomial polynomial = Polynomial.of(field, coefficients);
            if (polynomial.valueAt(1) != 0) {
                return polynomial;
            }
        }
    }
}
