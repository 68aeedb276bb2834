package dev.fieldmesh.design.internal;

import dev.fieldmesh.aggregate.internal.Capacity;
import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.design.Design;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import java.util.Optional;
import java.util.OptionalLong;

/** Chooses the prime and the method, and lets no plan out unverified. */
public final class Designer {
    private static final long DEFAULT_PRIME = Integer.MAX_VALUE;
    /** Above this many weights times rounds, a plan whose rounds are proved is not run as well. */
    private static final long LARGEST_TRIAL_RUN = 100_000_000;

    private Designer() {}

    public static Design design(Topology network, DesignOptions options) {
        return design(
                network,
                options,
                options.encoding()
                        .map(range -> OptionalLong.of(Capacity.smallestPrime(network.size(), range.span())))
                        .orElse(OptionalLong.empty()));
    }

    /** As the other form, where {@code fitting} is the smallest prime that fits the readings, if those are known. */
    public static Design design(Topology network, DesignOptions options, OptionalLong fitting) {
        if (options.method() == Method.LEADER && options.goal() == Goal.AVERAGE) {
            throw new BadInputException(
                    "The method leader copies one agent's value and cannot average. Use `design --goal consensus`, or another --method.");
        }
        boolean copies = options.goal() == Goal.CONSENSUS
                && (options.method() == Method.AUTO || options.method() == Method.LEADER);
        Optional<String> obstacle = Connectivity.obstacle(network, !copies);
        if (obstacle.isPresent()) {
            return new Design.Impossible(obstacle.get());
        }
        PrimeField field = options.field().orElseGet(() -> PrimeField.of(fitting.orElse(DEFAULT_PRIME)));
        if (options.goal() == Goal.AVERAGE) {
            options.encoding().ifPresent(range -> Capacity.base(field, network.size(), range.span()));
        }
        try {
            Site site = new Site(network, options.effort());
            Design design = switch (copies ? Method.LEADER : options.method()) {
                case LEADER -> Leader.design(site, field);
                case FOLD -> fold(site, field, options);
                case GATHER -> Gather.design(site, field);
                case AUTO, ECHO -> Echo.design(site, field);
            };
            return design instanceof Design.Found found ? verified(found, site, options) : design;
        } catch (NoAnswerException stopped) {
            return new Design.GaveUp(String.valueOf(stopped.getMessage()));
        }
    }

    /** When the prime is ours to choose, a larger one is better than giving up. */
    private static Design fold(Site site, PrimeField first, DesignOptions options) {
        PrimeField field = first;
        Design design = Fold.design(site, field, options.seed());
        while (design instanceof Design.GaveUp && options.field().isEmpty() && field.prime() < Primes.LARGEST / 4) {
            field = PrimeField.of(Primes.above(2 * field.prime()));
            design = Fold.design(site, field, options.seed());
        }
        return design;
    }

    private static Design.Found verified(Design.Found found, Site site, DesignOptions options) {
        Plan plan = found.plan();
        Verifier.requireFits(plan, site.network());
        boolean proved = plan.method().equals("echo") || plan.method().equals("leader");
        if (!proved || (long) plan.rounds() * Plans.weightCount(plan) <= LARGEST_TRIAL_RUN) {
            // A plan found just before the time limit is still worth verifying.
            Verifier.fault(plan, options.seed(), Effort.unlimited().reportingTo(options.effort()::report))
                    .ifPresent(fault -> {
                        throw new IllegalStateException(
                                "The method " + plan.method() + " made a faulty plan: " + fault + ".");
                    });
        }
        Plan.Builder finished = plan.toBuilder();
        options.encoding().ifPresent(finished::encoding);
        return new Design.Found(finished.build(), found.roundsLowerBound(), found.core(), found.remarks());
    }
}
