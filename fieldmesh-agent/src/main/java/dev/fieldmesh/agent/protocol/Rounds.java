package dev.fieldmesh.agent.protocol;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Weight;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One agent's arithmetic in one run. A round is computed only from that round's messages, all of them. */
final class Rounds {
    private final AgentPlan share;
    private final PrimeField field;
    private final List<NeighbourLink> peers;
    private final int width;
    private final long[] input;
    private final long[] zero;
    private final Map<Integer, long[]> registers = new HashMap<>();
    /** -1 while masks are awaited. */
    private int round = -1;

    private boolean sent;

    /** The end of a mask link with the lower number draws the mask and adds it. The other subtracts it. */
    Rounds(AgentPlan share, List<NeighbourLink> peers, long[] readings, RandomGenerator random) {
        this.share = share;
        this.peers = peers;
        field = share.field();
        width = readings.length;
        input = readings.clone();
        zero = new long[width];
        for (NeighbourLink peer : peers) {
            if (peer.neighbour.mask() && peer.neighbour.number() > share.number()) {
                long[] mask = random.longs(width, 0, field.prime()).toArray();
                addTo(input, 1, mask);
                peer.outbox().add(mask);
            }
        }
    }

    int round() {
        return round;
    }

    /** Goes as far as the messages allow, and returns the sums once the last round is over. */
    long @Nullable [] advance() {
        if (round < 0 && !unmask()) {
            return null;
        }
        for (; round < share.rounds(); round++) {
            int step = share.schedule() ? round : 0;
            if (!send(step)
                    || !gather(peer -> peer.neighbour.receives().get(step).size())) {
                return null;
            }
            compute(step);
            sent = false;
        }
        return addTo(new long[width], share.outputScale(), value(share.number()));
    }

    private boolean unmask() {
        Predicate<NeighbourLink> gives = peer -> peer.neighbour.mask() && peer.neighbour.number() < share.number();
        if (!gather(peer -> gives.test(peer) ? 1 : 0)) {
            return false;
        }
        peers.stream()
                .filter(gives)
                .forEach(peer -> addTo(input, field.negate(1), peer.inbox().take()));
        registers.put(share.number(), addTo(new long[width], share.inputScale(), input));
        round = 0;
        return true;
    }

    private boolean send(int step) {
        if (!sent && peers.stream().noneMatch(peer -> peer.outbox().isFull())) {
            for (NeighbourLink peer : peers) {
                List<Integer> wanted = peer.neighbour.sends().get(step);
                long[] message = new long[wanted.size() * width];
                for (int i = 0; i < wanted.size(); i++) {
                    System.arraycopy(value(wanted.get(i)), 0, message, i * width, width);
                }
                peer.outbox().add(message);
            }
            sent = true;
        }
        return sent;
    }

    private boolean gather(ToIntFunction<NeighbourLink> vectors) {
        boolean whole = true;
        for (NeighbourLink peer : peers) {
            whole &= peer.inbox().gather(vectors.applyAsInt(peer) * width);
        }
        return whole;
    }

    private void compute(int step) {
        Map<Integer, long[]> old = new HashMap<>(registers);
        for (NeighbourLink peer : peers) {
            List<Integer> told = peer.neighbour.receives().get(step);
            long[] message = peer.inbox().take();
            for (int i = 0; i < told.size(); i++) {
                old.put(told.get(i), Arrays.copyOfRange(message, i * width, (i + 1) * width));
            }
        }
        Map<Integer, long[]> next = new HashMap<>();
        for (Weight weight : share.steps().get(step)) {
            addTo(
                    next.computeIfAbsent(weight.row(), row -> new long[width]),
                    weight.value(),
                    old.getOrDefault(weight.column(), zero));
        }
        if (!share.schedule()) {
            registers.clear();
        }
        registers.putAll(next);
    }

    private long[] value(int register) {
        return registers.getOrDefault(register, zero);
    }

    private long[] addTo(long[] sum, long factor, long[] term) {
        for (int lane = 0; lane < width; lane++) {
            sum[lane] = field.addProduct(sum[lane], factor, term[lane]);
        }
        return sum;
    }
}
