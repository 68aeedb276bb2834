package dev.fieldmesh.graph.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import java.util.Arrays;

/**
 * The best roots of a network with one-way links, in which at least one agent reaches all.
 *
 * @param leader an agent that reaches all in the fewest hops found
 * @param hub an agent with the smallest sum found of hops in from all and out to all
 * @param radiusAtLeast a proved lower bound on the hops in which any agent reaches all
 * @param diameterAtLeast a proved lower bound on the longest distance
 */
public record OneWayCentres(int leader, int hub, int radiusAtLeast, int diameterAtLeast) {
    /** Tries every root, or for a large network the few whose lower bounds are the most promising. */
    public static OneWayCentres of(Topology network, Effort effort) {
        int[] roots = Components.roots(network);
        BreadthFirstSearch out = new BreadthFirstSearch(network);
        BreadthFirstSearch in = new BreadthFirstSearch(network.reversed());
        int[] outAtLeast = new int[network.size()];
        int[] inAtLeast = new int[network.size()];
        boolean exact = network.size() <= Centres.EXACT_UP_TO;
        int limit = exact ? roots.length : Centres.SWEEPS_WHEN_LARGE;
        long leader = Long.MAX_VALUE;
        long hub = Long.MAX_VALUE;
        int diameter = 0;
        int source = roots[0];
        for (int done = 0; done < limit; done++) {
            effort.checkpoint("finding the centre", done, limit);
            source = exact ? roots[done] : source;
            int outward = out.from(source).height();
            int inward = in.from(source).height();
            // A score above an agent's number makes the minimum pick both.
            leader = Math.min(leader, (long) outward << 32 | source);
            hub = Math.min(hub, ((long) outward + inward) << 32 | source);
            diameter = Math.max(diameter, Math.max(outward, inward));
            outAtLeast[source] = outward;
            inAtLeast[source] = inward;
            if (!exact) {
                int best = source;
                for (int root : roots) {
                    outAtLeast[root] = Math.max(outAtLeast[root], Math.max(in.depth(root), outward - out.depth(root)));
                    inAtLeast[root] = Math.max(inAtLeast[root], Math.max(out.depth(root), inward - in.depth(root)));
                    if (outAtLeast[root] + inAtLeast[root] < outAtLeast[best] + inAtLeast[best]) {
                        best = root;
                    }
                }
                source = done % 2 == 0 ? in.visited(in.reached() - 1) : best;
            }
        }
        return new OneWayCentres(
                (int) leader,
                (int) hub,
                Arrays.stream(roots).map(root -> outAtLeast[root]).min().orElseThrow(),
                diameter);
    }
}
