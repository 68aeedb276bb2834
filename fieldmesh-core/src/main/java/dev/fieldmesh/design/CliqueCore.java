package dev.fieldmesh.design;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.graph.internal.Centres;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Looks for a clique of centres that is within radius - 1 of every agent, which saves echo one round.
 *
 * <p>Starting from one centre, it takes an agent that the clique is still too far from and branches on the centres
 * that would bring it near. That reaches a small clique first, which keeps the messages inside it few.
 */
final class CliqueCore {
    private static final long WORK = 100_000_000;
    private static final int LARGEST = 200;

    private final Topology network;
    private final Centres centres;
    private final long prime;
    private final BreadthFirstSearch sweep;
    private final Map<Integer, BitSet> farAgents = new HashMap<>();
    private final Deque<Integer> clique = new ArrayDeque<>();
    private final long workOfSweep;
    private long workLeft;

    private CliqueCore(MeasuredNetwork measured, long prime) {
        network = measured.network();
        centres = measured.centres();
        this.prime = prime;
        sweep = new BreadthFirstSearch(network);
        workOfSweep = network.size() + 2 * network.linkCount();
        workLeft = Math.max(WORK, 6 * workOfSweep);
    }

    /** Such a clique, whose size the prime does not divide, or else one centre. */
    static int[] orCentre(MeasuredNetwork measured, PrimeField field) {
        Centres centres = measured.centres();
        int size = measured.network().size();
        if (centres.diameter() == 1 && size % field.prime() != 0) {
            return IntStream.range(0, size).toArray();
        }
        if (centres.radius() > 1 && centres.diameter() < 2 * centres.radius()) {
            CliqueCore search = new CliqueCore(measured, field.prime());
            BitSet everyone = new BitSet();
            everyone.set(0, size);
            for (int first = 0; first < size && search.workLeft > 0; first++) {
                if (centres.isCentre(first) && search.completes(first, everyone)) {
                    return search.clique.stream()
                            .mapToInt(Integer::intValue)
                            .sorted()
                            .toArray();
                }
            }
        }
        return new int[] {centres.centre()};
    }

    private boolean completes(int member, BitSet tooFarBefore) {
        BitSet tooFar = (BitSet) farFrom(member).clone();
        tooFar.and(tooFarBefore);
        clique.push(member);
        int target = tooFar.nextSetBit(0);
        if (target < 0 && clique.size() % prime != 0) {
            return true;
        }
        workLeft -= (long) network.degree(member) * clique.size() + network.size() / 32;
        for (int i = 0; i < network.degree(member) && workLeft > 0 && clique.size() < LARGEST; i++) {
            int next = network.neighbour(member, i);
            if (centres.mayBeCentre(next)
                    && clique.stream().allMatch(other -> network.sends(other, next))
                    && (target < 0 || !farFrom(next).get(target))
                    && completes(next, tooFar)) {
                return true;
            }
        }
        clique.pop();
        return false;
    }

    private BitSet farFrom(int member) {
        return farAgents.computeIfAbsent(member, source -> {
            workLeft -= workOfSweep;
            sweep.from(source);
            BitSet far = new BitSet();
            for (int i = network.size() - 1; sweep.depth(sweep.visited(i)) >= centres.radius(); i--) {
                far.set(sweep.visited(i));
            }
            return far;
        });
    }
}
