package dev.fieldmesh.analysis;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.internal.Dense;
import dev.fieldmesh.linalg.internal.KernelChain;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.AgreementWatch;
import dev.fieldmesh.simulation.internal.Influence;
import dev.fieldmesh.simulation.internal.LinearSystem;
import dev.fieldmesh.simulation.internal.Run;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a verdict by running states, in memory linear in the weights.
 *
 * <p>The states that behave well form a subspace. If it is not everything, a random state lies outside it with
 * probability at least 1 - 1/p, and some unit vector does for certain. A state that misbehaves is its own proof.
 */
final class StateSampling {
    private static final double WORK_FOR_FREE_CERTAINTY = 1e8;
    private static final double MOST_WORK_FOR_CERTAINTY = 3e11;

    private final LinearSystem subject;
    private final CheckOptions options;
    private final long rowSum;
    private int agreedFrom;
    private int steadyFrom;
    private int lastRound;
    private boolean moving;
    private boolean zero = true;
    private long @Nullable [] witness;

    private StateSampling(LinearSystem subject, CheckOptions options) {
        this.subject = subject;
        this.options = options;
        rowSum = subject.commonRowSum();
    }

    static Verdict judge(LinearSystem subject, CheckOptions options) {
        return new StateSampling(subject, options).verdict();
    }

    /** A start from which the agents never stay agreed. One that exists is missed with probability below 2^-64. */
    static Optional<long[]> witness(LinearSystem subject, CheckOptions options) {
        StateSampling sampling = new StateSampling(subject, options);
        if (subject.agents() <= states(subject.field())) {
            sampling.runUnits();
        } else {
            sampling.runRandom();
        }
        return Optional.ofNullable(sampling.witness);
    }

    /** How many random states are tried, each from the next seed. One more, since rounds and kind could be missed. */
    static int states(PrimeField field) {
        return Run.columnsForCertainty(field) + 1;
    }

    private Verdict verdict() {
        Plan plan = subject.plan();
        long prime = plan.field().prime();
        int size = subject.agents();
        int states = states(plan.field());
        boolean certain = size <= states;
        if (!certain) {
            runRandom();
        }
        double byUnits = (double) size * Math.max(1, plan.matrix().isPresent() ? lastRound : 1) * subject.workOfRound();
        double byKernels = subject.isPlainMatrix() && size <= Dense.LARGEST ? Math.pow(size, 3) : Double.MAX_VALUE;
        double work = Math.min(byUnits, byKernels);
        if (witness == null && (certain || options.exact() || work <= WORK_FOR_FREE_CERTAINTY)) {
            if (!certain && work > MOST_WORK_FOR_CERTAINTY) {
                throw new BadInputException(Message.of(
                                "Certainty would take more than the limit of 3 * 10^11 multiplications for this matrix.")
                        .withRemedy(
                                "Leave out ",
                                Setting.EXACT,
                                "; the verdict is then wrong with probability below 2^-64."));
            }
            if (certain || byUnits <= byKernels || !confirmedByKernels()) {
                runUnits();
            }
            certain = true;
        }
        if (witness != null) {
            return new Verdict.Never(
                    Reasons.never(subject, rowSum, options.effort()),
                    LongList.view(Arrays.copyOf(witness, subject.original().registers())),
                    List.of());
        }
        double errorBound = certain ? 0 : 2 * Math.pow((double) prime, -states);
        if (moving) {
            return new Verdict.Agrees(
                    Verdict.Kind.SYNCHRONIZED, agreedFrom, List.of(), Reasons.synchronizedBy(rowSum), errorBound);
        }
        if (zero) {
            return new Verdict.Agrees(Verdict.Kind.ZERO, steadyFrom, List.of(), Reasons.ZERO, errorBound);
        }
        return Reasons.consensus(
                subject.original(),
                subject.isPlainMatrix(),
                steadyFrom,
                subject.sharesOfOriginal(shares()),
                errorBound);
    }

    private void runRandom() {
        run(states(subject.field()), index -> LinearSystem.randomStart(subject.original(), options.seed() + index));
    }

    private void runUnits() {
        run(subject.agents(), index -> {
            long[] state = new long[subject.agents()];
            state[index] = 1;
            return state;
        });
    }

    private void run(int count, IntFunction<long[]> state) {
        for (int done = 0; done < count && witness == null; ) {
            // A lone first state finds most witnesses at a fraction of the cost.
            long[][] batch = IntStream.range(
                            done, done == 0 ? 1 : Math.min(count, done + Run.batchWidth(subject.plan())))
                    .mapToObj(state)
                    .toArray(long[][]::new);
            AgreementWatch watch = new AgreementWatch(subject.plan(), rowSum, subject.agents(), subject.start(batch))
                    .follow(Long.MAX_VALUE, options.effort());
            witness = watch.agreed() ? null : batch[watch.strayColumn()];
            agreedFrom = Math.max(agreedFrom, watch.agreedFrom());
            steadyFrom = Math.max(steadyFrom, watch.steadyFrom());
            lastRound = Math.max(lastRound, watch.round());
            moving |= watch.moving();
            zero &= watch.endsAtZero();
            done += batch.length;
        }
    }

    /** The rounds are the largest Jordan block at 0, and such blocks fill all dimensions but that of the value. */
    private boolean confirmedByKernels() {
        KernelChain chain = KernelChain.of(
                subject.plan().field(),
                subject.plan().matrix().orElseThrow().expanded().toRows(),
                options.effort());
        return chain.basis().size() == subject.agents() - (zero ? 0 : 1)
                && chain.height() == (moving ? agreedFrom : steadyFrom);
    }

    private long[] shares() {
        // Further registers never start at arbitrary values, so their shares may take longer to settle than the run.
        return subject.isPlainMatrix() || subject.plan().matrix().isEmpty()
                ? Influence.onFirstAgent(subject.plan(), lastRound, options.effort())
                : subject.settledShares(lastRound, options.effort());
    }
}
