package dev.fieldmesh.graph.internal;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.Optional;
import java.util.function.IntFunction;

/** Says in words why a network cannot carry a result to every agent. */
public final class Connectivity {
    private Connectivity() {}

    /** The obstacle, if any. With {@code allMustBeHeard} every agent must reach all; otherwise one suffices. */
    public static Optional<String> obstacle(Topology network, boolean allMustBeHeard) {
        Components pieces = Components.weak(network);
        if (pieces.count() > 1) {
            return Optional.of("The network is in " + Words.number(pieces.count())
                    + " pieces that cannot hear one another:" + pieces.describe(network.agents())
                    + "\nAdd links between them, or keep only the largest with --largest-component.");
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
        return Optional.of((allMustBeHeard
                        ? "One-way links leave agents unheard."
                        : "No agent reaches all the others over these one-way links.")
                + " Nothing from " + Words.list(unheard.length, i -> name.apply(unheard[i])) + " ever reaches "
                + Words.list(deaf.length, i -> name.apply(deaf[i]))
                + ". Add a link back, or keep only the largest part in which all hear all with --largest-component.");
    }

    /** The largest part in which every agent reaches every other. */
    public static Topology largestPart(Topology network) {
        Components pieces = Components.strong(network);
        int largest = pieces.largest();
        return pieces.count() == 1 ? network : network.restrictedTo(agent -> pieces.pieceOf(agent) == largest);
    }
}
