package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.Settling;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Tries {@link FoldTree} from several roots near the centre, and keeps the plan with the fewest rounds. */
final class Fold implements Construction {
    private static final int MOST_ROOTS = 200;
    private static final int MOST_FAILURES = 2000;
    /** In weights multiplied; a count and not a time, so that the result repeats. */
    private static final long WORK = 100_000_000;

    @Override
    public Proposal design(MeasuredNetwork whole, PrimeField first, DesignOptions options) {
        Topology network =
                whole.network().twoWay() ? whole.network() : whole.network().twoWayPart();
        if (!new BreadthFirstSearch(network).from(0).reachedAll()) {
            throw NoAnswerException.impossible(Message.of(
                            "The method fold needs two-way links that join all agents, and this network relies on one-way links.")
                    .withRemedy("Use ", Setting.METHOD.to(Method.ECHO), "."));
        }
        MeasuredNetwork measured = whole.network().twoWay() ? whole : new MeasuredNetwork(network, whole.effort());
        int lowerBound = whole.roundsLowerBound(Goal.AVERAGE);
        // When the prime is ours to choose, a larger one is better than giving up.
        for (PrimeField field = first; ; field = PrimeField.of(Primes.above(2 * field.prime()))) {
            Proposal best = bestRoot(measured, field, lowerBound, options.seed());
            if (best != null) {
                return best;
            }
            if (options.field().isPresent() || field.prime() >= Primes.LARGEST / 4) {
                throw NoAnswerException.gaveUp(Message.of("The method fold found no weights mod " + field.prime()
                                + " in " + Words.number(MOST_FAILURES) + " tries.")
                        .withRemedy(
                                "It needs a prime above about the number of agents, such as ",
                                Setting.PRIME.to(Primes.above(2L * network.size())),
                                ". Or use ",
                                Setting.METHOD.to(Method.ECHO),
                                ", which works for every prime."));
            }
        }
    }

    private static @Nullable Proposal bestRoot(MeasuredNetwork measured, PrimeField field, int lowerBound, long seed) {
        Topology network = measured.network();
        int size = network.size();
        BreadthFirstSearch nearCentre =
                new BreadthFirstSearch(network).from(measured.centres().centre());
        SplittableRandom random = new SplittableRandom(seed);
        long workOfTry = 3L * size * Math.max(1, 2 * nearCentre.height());
        measured.effort().expect("designing the method fold", 4.0 * workOfTry);
        long roots = Math.max(1, Math.min(Math.min(size, MOST_ROOTS), WORK / workOfTry));
        BreadthFirstSearch tree = new BreadthFirstSearch(network);
        Proposal best = null;
        int failures = 0;
        int solved = 0;
        while (solved < roots
                && failures < MOST_FAILURES
                && (best == null
                        || (best.plan().rounds() > lowerBound
                                && !measured.effort().exhausted()))) {
            // A root may have no solution at all, so failures move on to the next now and then.
            int root = nearCentre.visited((solved + failures / 50) % Math.min(size, MOST_ROOTS));
            Effort effort = best == null ? measured.effort() : Effort.unlimited();
            measured.effort().report("trying roots", solved, roots);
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
                best = Proposal.of(
                        plan.get().toBuilder().rounds(rounds.getAsInt()).build(), root);
            }
        }
        return best;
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
