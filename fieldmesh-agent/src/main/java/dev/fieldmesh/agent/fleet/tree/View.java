package dev.fieldmesh.agent.fleet.tree;

import dev.fieldmesh.agent.fleet.links.Link;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tree over a fixed list of processes, as one of them sees it. All of them hold the same name, list and height.
 *
 * @param name is random, and belongs to this view alone
 * @param links all that join this member to others of the view, also outside the tree
 * @param passTime about how long one sum over the tree takes
 * @param clockLead the time that most members keep, minus this member's monotonic time
 * @param clockError by how much that may be wrong
 */
public record View(
        long name,
        List<Seat> seats,
        @Nullable Link parent,
        List<Link> children,
        List<Link> links,
        int depth,
        int height,
        long passTime,
        long clockLead,
        long clockError) {
    /** The processes whose readings count: for each name, the first that is ready. A twin only relays. */
    public List<Seat> counted() {
        return IntStream.range(0, seats.size())
                .filter(i -> seats.get(i).ready()
                        && (i == 0
                                || !seats.get(i - 1).name().equals(seats.get(i).name())))
                .mapToObj(seats::get)
                .toList();
    }

    public boolean inTree(Link link) {
        return link.equals(parent) || children.contains(link);
    }
}
