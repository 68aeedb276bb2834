package dev.fieldmesh.design.internal;

import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.Design;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.classic.Classic;
import dev.fieldmesh.design.classic.ClosedForms;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import dev.fieldmesh.plan.internal.Plans;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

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
        requireClassicFor(options);
        boolean copies = options.goal() == Goal.CONSENSUS
                && EnumSet.of(Method.AUTO, Method.LEADER, Method.CLASSIC).contains(options.method());
        Optional<String> obstacle = Connectivity.obstacle(network, !copies);
        if (obstacle.isPresent()) {
            return new Design.Impossible(obstacle.get());
        }
        PrimeField field = options.field().orElseGet(() -> PrimeField.of(fitting.orElse(DEFAULT_PRIME)));
        if (options.goal() == Goal.AVERAGE) {
            options.encoding().ifPresent(range -> Capacity.base(field, network.size(), range.span()));
        }
        try {
            boolean classic = options.method() == Method.CLASSIC;
            MeasuredNetwork site = new MeasuredNetwork(
                    network,
                    classic
                            ? options.searchEffort()
                            : options.timeLimit()
                                    .map(options.effort()::limitedTo)
                                    .orElse(options.effort()));
            Design design = switch (copies && !classic ? Method.LEADER : options.method()) {
                case LEADER -> Leader.design(site, field);
                case FOLD -> fold(site, field, options);
                case GATHER -> Gather.design(site, field);
                case ECHO -> Echo.design(site, field);
                case AUTO -> echoOrClosedForm(site, field);
                case CLASSIC ->
                    copies ? classicConsensus(site, field, options) : classicAverage(site, options, fitting);
            };
            return design instanceof Design.Found found ? verified(found, site, options) : design;
        } catch (NoAnswerException stopped) {
            String reason = String.valueOf(stopped.getMessage());
            return stopped.proved() ? new Design.Impossible(reason) : new Design.GaveUp(reason);
        }
    }

    private static void requireClassicFor(DesignOptions options) {
        if (options.method() != Method.CLASSIC
                && (options.fastest() || !options.pi().isEmpty())) {
            throw new BadInputException((options.fastest() ? "--fastest" : "--pi") + " is for the method classic, not "
                    + Words.of(options.method()) + ". Use --method classic.");
        }
        if (!options.pi().isEmpty() && options.goal() == Goal.AVERAGE) {
            throw new BadInputException(
                    "--pi chooses each agent's share, and an average gives all the same. Use --goal consensus.");
        }
    }

    private static Design echoOrClosedForm(MeasuredNetwork site, PrimeField field) {
        Design.Found echo = Echo.design(site, field);
        return echo.plan().rounds() == echo.roundsLowerBound()
                ? echo
                : ClosedForms.equalWeights(site.network(), field)
                        .filter(plan -> plan.rounds() < echo.plan().rounds())
                        .map(site::found)
                        .orElse(echo);
    }

    private static Design classicAverage(MeasuredNetwork site, DesignOptions options, OptionalLong fitting) {
        Classic classic = new Classic(
                site.network(),
                new Classic.Request(
                        options.fastest(),
                        () -> site.roundsLowerBound(Goal.AVERAGE),
                        options.seed(),
                        options.threads(),
                        site.effort()));
        Classic.Finding finding = options.field()
                .map(field -> classic.at(field.prime()))
                .orElseGet(() -> classic.from(fitting.orElse(2)));
        return new Design.Found(finding.plan(), classic.lowerBound(), List.of(), finding.remarks());
    }

    /** A tree from a centre is classic and meets the lower bound, so consensus needs no search. */
    private static Design classicConsensus(MeasuredNetwork site, PrimeField field, DesignOptions options) {
        Design.Found found = options.pi().isEmpty()
                ? Leader.design(site, field)
                : site.found(ClosedForms.equalRows(site.network(), field, options.pi()));
        String verdict = found.plan().rounds() == found.roundsLowerBound()
                ? "Proved fastest: no method can agree in fewer rounds than the radius."
                : "Not proved fastest: the radius of so large a network is only bounded.";
        return new Design.Found(
                found.plan().toBuilder().method("classic").build(),
                found.roundsLowerBound(),
                found.core(),
                options.fastest() ? List.of(verdict) : List.of());
    }

    /** When the prime is ours to choose, a larger one is better than giving up. */
    private static Design fold(MeasuredNetwork site, PrimeField first, DesignOptions options) {
        PrimeField field = first;
        Design design = Fold.design(site, field, options.seed());
        while (design instanceof Design.GaveUp && options.field().isEmpty() && field.prime() < Primes.LARGEST / 4) {
            field = PrimeField.of(Primes.above(2 * field.prime()));
            design = Fold.design(site, field, options.seed());
        }
        return design;
    }

    static Design.Found verified(Design.Found found, MeasuredNetwork site, DesignOptions options) {
        Plan plan = found.plan();
        Verifier.requireFits(plan, site.network());
        boolean proved = Set.of("echo", "leader").contains(plan.method());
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
