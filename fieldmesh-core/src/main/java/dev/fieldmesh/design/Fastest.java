package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Centres;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the echo or gather plan with the fewest rounds: the diameter, unless messages must stay narrow. */
final class Fastest {
    /** Finding the cores takes a search from every agent. */
    static final int MOST_AGENTS = Centres.EXACT_UP_TO;

    private static final int MOST_RESIDUES = 2_000_000;

    private final Topology network;
    private final PrimeField field;
    private final Effort effort;
    private final int diameter;
    private final int mostSymbols;

    Fastest(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        network = measured.network();
        this.field = field;
        effort = measured.effort();
        diameter = measured.roundsLowerBound(Goal.AVERAGE);
        mostSymbols = options.maxSymbols().orElse(Integer.MAX_VALUE);
    }

    /** How to do better than a plan that misses its lower bound. */
    static Message advice(int agents) {
        return Message.of("")
                .withRemedy(
                        "For as few rounds as the diameter, use ",
                        Setting.METHOD.to(Method.ECHO),
                        " ",
                        Setting.FASTEST.to(true),
                        " or ",
                        Setting.METHOD.to(Method.GATHER),
                        " ",
                        Setting.FASTEST.to(true),
                        agents > MOST_AGENTS ? ", on at most " + Words.number(MOST_AGENTS) + " agents." : ".");
    }

    Proposal echo(Proposal usual) {
        return search(usual, () -> {
            Cover cover = new Cover(network, effort);
            return rounds -> EchoLanes.of(network, cover.cores(rounds, field.prime()), field, effort)
                    .filter(this::narrow);
        });
    }

    Proposal gather(Proposal usual) {
        return search(usual, () -> {
            Cover sinks = new Cover(network.reversed(), effort);
            Cover cores = network.twoWay() ? sinks : new Cover(network, effort);
            return rounds -> cheapestSchedule(rounds, sinks, cores);
        });
    }

    /** More rounds need fewer cores, and so as a rule narrower messages, which lets bisection find the fewest. */
    private Proposal search(Proposal usual, Supplier<IntFunction<Optional<Plan>>> preparation) {
        boolean usable = narrow(usual.plan());
        if (usable && usual.plan().rounds() == diameter) {
            return described(usual);
        }
        if (network.size() > MOST_AGENTS) {
            throw NoAnswerException.gaveUp(Message.of("The fastest plans need all distances, so they take at most "
                            + Words.number(MOST_AGENTS) + " agents, not " + Words.number(network.size()) + ".")
                    .withRemedy(
                            "The usual plan takes " + Words.count(usual.plan().rounds(), "round") + ": leave out ",
                            mostSymbols == Integer.MAX_VALUE
                                    ? Setting.FASTEST
                                    : Message.of(Setting.FASTEST, " and ", Setting.MAX_SYMBOLS),
                            "."));
        }
        effort.expect("finding the fastest plan", 10.0 * network.size() * (network.size() + 2 * network.linkCount()));
        IntFunction<Optional<Plan>> within = preparation.get();
        Optional<Plan> best = within.apply(diameter);
        if (best.isEmpty() && mostSymbols == Integer.MAX_VALUE) {
            throw NoAnswerException.gaveUp(Message.of("A plan of " + Words.count(diameter, "round")
                            + " for this network is too large: the limit is " + Words.number(EchoLanes.LARGEST)
                            + " cores times agents for echo, and " + Words.number(MOST_RESIDUES)
                            + " residues for gather.")
                    .withRemedy("Allow a few more rounds with ", Setting.MAX_SYMBOLS.to(16), "."));
        }
        int tooFew = diameter;
        int enough = best.map(Plan::rounds).orElse(usual.plan().rounds());
        while (enough - tooFew > 1) {
            int rounds = (tooFew + enough) / 2;
            Optional<Plan> found = within.apply(rounds);
            if (found.isPresent()) {
                best = found;
                enough = found.get().rounds();
            } else {
                tooFew = rounds;
            }
        }
        if (best.isEmpty() && !usable) {
            throw NoAnswerException.gaveUp(Message.of("Over these one-way links, echo needs 2 residues in a message.")
                    .withRemedy("Use ", Setting.MAX_SYMBOLS.to(2), ", or ", Setting.METHOD.to(Method.GATHER), "."));
        }
        return described(best.map(Proposal::of).orElse(usual));
    }

    /**
     * Tries a few sinks that pass the total on, then the mirror image of that, in which cores send out their groups'
     * sums, and then every agent as a sink. Each try stops as soon as it is no cheaper than the best so far.
     */
    private Optional<Plan> cheapestSchedule(int rounds, Cover sinks, Cover cores) {
        int[] few = sinks.roots(rounds);
        List<int[]> choices = new ArrayList<>(List.of(few));
        if (rounds == diameter && few.length < network.size()) {
            choices.add(IntStream.range(0, network.size()).toArray());
        }
        Cheapest cheapest = new Cheapest();
        int[] roots = network.twoWay() ? few : cores.roots(rounds);
        for (int[] choice : choices) {
            for (Routes.Ties ties : Routes.Ties.values()) {
                Routes.of(network, choice, ties, cheapest.budget, effort).ifPresent(cheapest::offer);
            }
        }
        // With two-way links the mirror image costs the same, but its messages may be narrower.
        if (!network.twoWay() || mostSymbols < Integer.MAX_VALUE) {
            for (Routes.Ties ties : Routes.Ties.values()) {
                Routes.of(network.reversed(), roots, ties, cheapest.budget, effort)
                        .map(SumCircuit::reversed)
                        .ifPresent(cheapest::offer);
            }
        }
        return Optional.ofNullable(cheapest.plan);
    }

    private boolean narrow(Plan plan) {
        return mostSymbols == Integer.MAX_VALUE || plan.widestMessage() <= mostSymbols;
    }

    private Proposal described(Proposal found) {
        Message verdict = Message.of(
                found.plan().rounds() == diameter
                        ? "Proved fastest: no method can average in fewer rounds than the diameter."
                        : "These are the fewest rounds found with at most " + Words.count(mostSymbols, "residue")
                                + " in a message.");
        Message width = Message.of("The widest message holds "
                + Words.count(found.plan().widestMessage(), "residue") + " for each residue summed.");
        return new Proposal(found.plan(), found.core(), List.of(verdict, width), found.proved());
    }

    /** The schedule that sends the fewest residues so far, among those that are narrow enough. */
    private final class Cheapest {
        private long budget = MOST_RESIDUES;
        private @Nullable Plan plan;

        void offer(SumCircuit circuit) {
            Plan offered = Timetable.of(circuit, network.agents(), field, effort);
            if (narrow(offered)) {
                plan = offered;
                budget = circuit.residues() - 1L;
            }
        }
    }
}
