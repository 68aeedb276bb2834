package dev.fieldmesh.graph.internal;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Says in words why a network cannot carry a result to every agent. */
public final class Connectivity {
    private Connectivity() {}

    /** The obstacle, if any. With {@code allMustBeHeard} every agent must reach all; otherwise one suffices. */
    public static Optional<Message> obstacle(Topology network, boolean allMustBeHeard) {
        if (network.twoWay() && new BreadthFirstSearch(network).from(0).reachedAll()) {
            return Optional.empty();
        }
        Components pieces = Components.weak(network);
        if (pieces.count() > 1) {
            return Optional.of(Message.of("The network is in " + Words.number(pieces.count())
                            + " pieces that cannot hear one another:" + pieces.describe(network.agents()))
                    .withRemedy(
                            "\nAdd links between them, or keep only the largest with ",
                            Setting.LARGEST_COMPONENT,
                            "."));
        }
        if (network.twoWay() || (!allMustBeHeard && Components.roots(network).length > 0)) {
            return Optional.empty();
        }
        Components strong = Components.strong(network);
        if (strong.count() == 1) {
            return Optional.empty();
        }
        // The last strong piece sends to no other, and the first hears no other.
        int[] unheard = strong.members(strong.count() - 1);
        int[] deaf = strong.members(0);
        IntFunction<String> name = agent -> Words.quote(network.agents().get(agent));
        return Optional.of(Message.of((allMustBeHeard
                                ? "One-way links leave agents unheard."
                                : "No agent reaches all the others over these one-way links.")
                        + " Nothing from " + Words.list(unheard.length, i -> name.apply(unheard[i])) + " ever reaches "
                        + Words.list(deaf.length, i -> name.apply(deaf[i]))
                        + ".")
                .withSuggestion("If the links work both ways, give ", Setting.UNDIRECTED.to(true), ".")
                .withRemedy(
                        "You can also add a link back, or keep only the largest part in which all hear all with ",
                        Setting.LARGEST_COMPONENT,
                        "."));
    }

    /** Throws a {@link NoAnswerException} with the {@link #obstacle}, if there is one. */
    public static void require(Topology network, boolean allMustBeHeard) {
        obstacle(network, allMustBeHeard).ifPresent(reason -> {
            throw NoAnswerException.impossible(reason);
        });
    }

    /** The largest part in which every agent reaches every other. A note says if that is not the whole. */
    public static Topology largestPart(Topology network, Consumer<String> notes) {
        Components pieces = Components.strong(network);
        if (pieces.count() == 1) {
            return network;
        }
        int largest = pieces.largest();
        Topology part = network.restrictedTo(agent -> pieces.pieceOf(agent) == largest);
        notes.accept("Kept the largest component: " + Words.number(part.size()) + " of "
                + Words.count(network.size(), "agent") + ".");
        return part;
    }
}
