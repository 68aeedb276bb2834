package dev.fieldmesh.design;

import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import java.time.Duration;
import java.util.List;

/** Chooses the prime, calls the method, and lets no plan out unverified. */
final class Designer {
    private static final long DEFAULT_PRIME = Integer.MAX_VALUE;

    /** Above this many weights times rounds, a plan whose rounds are proved is not run as well. */
    private static final long LARGEST_TRIAL_RUN = 100_000_000;

    private static final Duration MOMENT = Duration.ofMillis(500);

    private Designer() {}

    static PlannedNetwork design(Topology network, DesignOptions options) {
        if (options.maxDegree().isPresent()) {
            throw new BadInputException(
                    Message.of(Setting.MAX_DEGREE, " is for a network that is to be designed, and this one is given.")
                            .withRemedy("Leave it out."));
        }
        Construction method = options.method().construction();
        method.requireSuits(options);
        Leader.requireWanted(options);
        ClassicWeights.requireSelfLoops(options);
        if (options.maxSymbols().isPresent() && !method.reachesDiameter()) {
            throw new BadInputException(Message.of(
                            Setting.MAX_SYMBOLS,
                            " is for the methods echo and gather, not " + Words.of(options.method()) + ".")
                    .withRemedy("Use ", Setting.METHOD.to(Method.ECHO), " or ", Setting.METHOD.to(Method.GATHER), "."));
        }
        Masks.requirePossible(options, network.size());
        if (options.goal() == Goal.CONSENSUS && !method.copiesOneValue()) {
            Leader.offerInstead(network);
        }
        Connectivity.require(network, options.goal() == Goal.AVERAGE || !method.copiesOneValue());
        PrimeField field = options.field()
                .orElseGet(
                        () -> PrimeField.of(options.fittingPrime(network.size()).orElse(DEFAULT_PRIME)));
        if (options.goal() == Goal.AVERAGE) {
            options.encoding().ifPresent(range -> Capacity.base(field, network.size(), range.span()));
        }
        MeasuredNetwork measured = new MeasuredNetwork(network, method.effort(options));
        return verified(method.design(measured, field, options), measured, options);
    }

    static PlannedNetwork verified(Proposal proposal, MeasuredNetwork measured, DesignOptions options) {
        Plan plan = proposal.plan();
        plan.requireFits(measured.network());
        if (!proposal.proved() || (long) plan.rounds() * plan.weightCount() <= LARGEST_TRIAL_RUN) {
            // A plan found just before the time limit is still worth a moment of verifying.
            Verifier.fault(plan, options.seed(), measured.effort().forAtLeast(MOMENT))
                    .ifPresent(fault -> {
                        throw new IllegalStateException(
                                "The method " + plan.method() + " made a faulty plan: " + fault + ".");
                    });
        }
        Plan.Builder finished = plan.toBuilder().labels(measured.network().labels());
        options.encoding().ifPresent(finished::encoding);
        return new PlannedNetwork(
                measured,
                Masks.apply(finished.build(), measured.network(), options),
                proposal.core(),
                proposal.remarks());
    }

    /** Verifies weights that the caller chose, as a plan for averaging on this network. */
    static PlannedNetwork adopt(Topology network, GivenWeights weights, DesignOptions options) {
        long prime = weights.plan().field().prime();
        options.field().filter(field -> field.prime() != prime).ifPresent(field -> {
            throw new BadInputException(Message.of("The weights work mod " + prime + ", not mod " + field.prime() + ".")
                    .withRemedy("Leave out ", Setting.PRIME, "."));
        });
        Connectivity.require(network, true);
        Plan plan = weights.fittedTo(network).plan();
        if (weights.bare()) {
            plan =
                    Verifier.averagingPlan(plan.matrix().orElseThrow(), plan.agents(), options.seed(), options.effort())
                            .toBuilder()
                            .labels(plan.labels())
                            .build();
        } else {
            Verifier.requireAverages(plan, options.seed(), options.effort());
        }
        if (options.encoding().isPresent()) {
            Capacity.base(plan.field(), network.size(), options.encoding().get().span());
            plan = plan.toBuilder().encoding(options.encoding().get()).build();
        }
        return new PlannedNetwork(
                new MeasuredNetwork(network, options.effort()),
                Masks.apply(plan, network, options),
                List.of(),
                List.of());
    }
}
