package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.report.PlanView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import dev.fieldmesh.privacy.Exposure;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that masks readings. */
final class PrivacyChoice {
    @Option(
            names = "--private",
            order = 20,
            description = "Mask the readings, so that agents learn the sum and not each other's.")
    boolean wanted;

    /** Refuses a prime that is too small before designing does, whose advice would allow digits. */
    void requireWhole(DesignOptions options, int agents) {
        if (wanted && options.field().isPresent() && options.encoding().isPresent()) {
            Capacity.requireWhole(
                    options.field().get(), agents, options.encoding().get().span());
        }
    }

    /** The design, made private if that is wanted, with remarks on who is exposed. */
    PlanView applyTo(PlanView view, Topology network) {
        if (!wanted) {
            return view;
        }
        if (view.plan().goal() != Goal.AVERAGE) {
            throw new BadInputException(
                    "Masks cancel only in a sum, so --private needs the goal average. Leave out --goal consensus or --method leader.");
        }
        Plan plan = masked(view.plan(), network);
        plan.encoding().ifPresent(range -> Capacity.requireWhole(plan.field(), network.size(), range.span()));
        List<String> remarks = new ArrayList<>(view.remarks());
        remarks.addAll(Exposure.of(network).remarks(network.agents()));
        return new PlanView(plan, view.roundsLowerBound(), view.core(), remarks);
    }

    /** The plan with a mask on every link of the network, whose agents may be in another order. */
    private static Plan masked(Plan plan, Topology network) {
        TopologyBuilder links = Topology.builder(plan.agents());
        int[] place = network.agents().stream().mapToInt(plan.agents()::indexOf).toArray();
        for (int agent = 0; agent < network.size(); agent++) {
            for (int i = 0; i < network.degree(agent); i++) {
                links.link(place[agent], place[network.neighbour(agent, i)], true);
            }
        }
        return plan.toBuilder().maskLinks(links.build()).build();
    }

    /** The plan to average by: private if that is wanted or it already was, with notes on what masks cannot hide. */
    Plan applyTo(Plan given, Topology network, boolean rangeDeclared, Terminal terminal) {
        Plan plan = wanted && given.maskLinks().isEmpty() ? masked(given, network) : given;
        plan.maskLinks().ifPresent(links -> {
            noteExposure(links, plan, terminal);
            if (!rangeDeclared) {
                terminal.note(
                        "The bounds of the sums were taken from the readings, which gives away their extremes. Declare them with --range.");
            }
        });
        return plan;
    }

    static void noteExposure(Topology maskLinks, Plan plan, Terminal terminal) {
        if (Connectivity.obstacle(maskLinks, true).isPresent()) {
            throw new BadInputException(
                    "The plan's mask links leave some agents apart, and so exposed. Design it again with --private.");
        }
        Exposure.of(maskLinks).remarks(plan.agents()).forEach(terminal::note);
    }
}
