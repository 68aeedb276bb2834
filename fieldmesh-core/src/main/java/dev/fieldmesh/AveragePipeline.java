package dev.fieldmesh;

import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.Rows;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.aggregate.internal.Holdings;
import dev.fieldmesh.aggregate.internal.RowIntake;
import dev.fieldmesh.aggregate.internal.SingleRows;
import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Summation;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** The main job from end to end: match the readings to agents, bound them, get a verified plan, and run it. */
final class AveragePipeline {
    private AveragePipeline() {}

    static AverageRun run(Topology whole, Readings readings, AverageOptions options) {
        return run(
                whole,
                options,
                (network, effort) -> new SingleRows(Assignment.of(readings, whole, options.skipUnknown, options.notes)
                        .restrictedTo(network.agents(), options.notes)));
    }

    static AverageRun run(Topology whole, Rows rows, AverageOptions options) {
        return run(whole, options, (network, effort) -> {
            // A long file is not read for a network that has no answer.
            Connectivity.require(network, true);
            return RowIntake.collect(
                    rows,
                    new RowIntake.Setup(
                            whole,
                            network,
                            options.statistics,
                            options.skipUnknown,
                            options.maxGroups,
                            effort,
                            options.notes));
        });
    }

    /** {@code holdings} gives the rows of the agents that take part. */
    private static AverageRun run(
            Topology whole, AverageOptions options, BiFunction<Topology, Effort, Holdings> holdings) {
        requireCoherent(options);
        Effort effort = options.startEffort();
        Topology network = options.largestComponent ? Connectivity.largestPart(whole, options.notes) : whole;
        Holdings rows = holdings.apply(network, effort);
        Optional<Encoding> declared = options.encoding(rows);
        Optional<Encoding> ofPlan = Optional.ofNullable(options.weights)
                .flatMap(given -> given.plan().encoding());
        Optional<Encoding> weights = options.weightEncoding(rows);
        Averaging averaging = new Averaging(
                rows, declared.or(() -> ofPlan).orElse(null), weights.orElse(null), options.statistics, options.notes);
        DesignOptions design = options.design
                .withPrivacy(Objects.requireNonNullElse(options.privacy, options.design.privacy()))
                .withRunInMemory(options.summation.equals(Summation.inMemory()))
                .withEffort(effort.stoppingWhen(options.design.effort()::exhausted));
        if (design.privacy()) {
            averaging.requireDiscreet();
        }
        Connectivity.require(network, true);
        design.field().ifPresent(averaging::requireFits);
        PrivatePlans several =
                design.privacy() && options.weights == null && design.field().isEmpty()
                        ? new PrivatePlans(network, design, averaging)
                        : null;
        PlannedNetwork planned = several != null ? several.first() : plan(network, averaging, options, design);
        planned.remarks().forEach(options.notes::note);
        planned.exposure().ifPresent(exposure -> {
            exposure.remarks().forEach(options.notes);
            noteUndeclared(
                    !(options.declaresRange() || (declared.isEmpty() && ofPlan.isPresent())),
                    rows.weighted() && weights.isEmpty(),
                    options.notes);
        });
        Averaging.Result result =
                averaging.run(planned.plan(), several == null ? null : several::plan, options.summation, effort);
        result.leaks().forEach(options.notes::note);
        return new AverageRun(planned, averaging, result);
    }

    /** A plan knows its agents and their labels, so it needs no network. */
    static Averages run(Plan plan, Readings readings) {
        TopologyBuilder agents = Topology.builder(plan.agents());
        plan.labels().forEach(agents::label);
        Averaging averaging = new Averaging(
                Assignment.of(readings, agents.build(), false, note -> {}),
                plan.encoding().orElse(null),
                note -> {});
        Verifier.requireAverages(plan, 1, Effort.unlimited());
        return averaging.run(plan, Summation.inMemory(), Effort.unlimited());
    }

    private static void noteUndeclared(boolean readings, boolean weights, Notes notes) {
        if (readings) {
            notes.note(
                    Message.of("The bounds of the sums were taken from the readings, which gives away their extremes.")
                            .withRemedy("Declare them with ", Setting.RANGE, "."));
        }
        if (weights) {
            notes.note(Message.of(
                            "The bounds of the weighted sums were taken from the table, which gives away their extremes.")
                    .withRemedy("Declare the weights with ", Setting.WEIGHT_RANGE, "."));
        }
    }

    /** In the open, the prime that fits the means also carries longer sums, as digits. */
    private static PlannedNetwork plan(
            Topology network, Averaging averaging, AverageOptions options, DesignOptions design) {
        return options.weights == null
                ? PlannedNetwork.design(
                        network, design.withLeastPrime(Math.max(averaging.smallestPrime(), design.leastPrime())))
                : PlannedNetwork.of(network, options.weights, design);
    }

    private static void requireCoherent(AverageOptions options) {
        if (options.design.goal() != Goal.AVERAGE) {
            throw new BadInputException(
                    Message.of("Under the goal consensus, readings need not count equally, so there is no mean.")
                            .withRemedy("Leave out ", Setting.GOAL, "."));
        }
        if (options.weights != null && options.design.maxSymbols().isPresent()) {
            throw new BadInputException(
                    Message.of(Setting.PLAN, " gives the weights, so ", Setting.MAX_SYMBOLS, " has nothing to design.")
                            .withRemedy("Leave out one of them."));
        }
        if (options.weights != null && (options.design.method() != Method.AUTO || options.design.fastest())) {
            throw new BadInputException(Message.of(
                            Setting.PLAN,
                            " gives the weights, so ",
                            options.design.fastest() ? Setting.FASTEST : Setting.METHOD,
                            " has nothing to design.")
                    .withRemedy("Leave out one of them."));
        }
    }
}
