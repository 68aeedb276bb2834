package dev.fieldmesh.baseline;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Summation;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Gossip that ends at the exact sum, because agents hand their residues over and do not average them.
 *
 * <p>An agent's <i>label</i> is the lowest lot that it has heard of, and the hops over which it heard. Of two who meet,
 * the one with the larger label takes the other's, one hop longer, and gives away its residues and the count of
 * readings in them. Labels thus come to slope towards the agent with the lowest lot, and everything slides down to it.
 * Whoever counts n readings has the sum, and tells it to all whom it meets.
 */
final class ExactGossip implements Summation {
    private final int size;
    private final Matching matching;
    private final int cap;

    /** The lot in the upper half, and the hops below. */
    private final long[] labels;

    private final int[] counts;
    private final long[] bitsSent;
    private final int numberBits;
    private long sumBits;
    private int informed;
    private int rounds;

    ExactGossip(Pairs pairs, Outages outages, long seed, int cap) {
        size = pairs.network.size();
        matching = new Matching(pairs, outages, seed);
        this.cap = cap;
        labels = new long[size];
        SplittableRandom random = new SplittableRandom(~seed);
        for (int agent = 0; agent < size; agent++) {
            int other = random.nextInt(agent + 1);
            labels[agent] = labels[other];
            labels[other] = (long) agent << 32;
        }
        counts = new int[size];
        Arrays.fill(counts, 1);
        bitsSent = new long[size];
        numberBits = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
        informed = size == 1 ? 1 : 0;
    }

    /** Takes only the prime from the plan. It serves for one run. */
    @Override
    public long[] sum(Plan plan, long[] inputs, int width, Effort effort) {
        sumBits = (long) width * plan.field().bits();
        for (; informed < size && rounds < cap; rounds++) {
            effort.checkpoint("running exact gossip", rounds, 0);
            matching.playRound((a, b) -> meet(a, b, plan.field(), inputs, width));
        }
        if (informed < size) {
            throw NoAnswerException.gaveUp(MethodResult.stoppedAt(cap));
        }
        for (int i = width; i < size * width; i++) {
            if (inputs[i] != inputs[i % width]) {
                throw new IllegalStateException("Exact gossip left two agents with different sums.");
            }
        }
        return Arrays.copyOf(inputs, width);
    }

    boolean reachedCap() {
        return informed < size && rounds == cap;
    }

    RunUsage usage() {
        LongSummaryStatistics sent = Arrays.stream(bitsSent).summaryStatistics();
        return new RunUsage(
                rounds,
                IntStream.range(0, size).mapToLong(matching::meetings).sum(),
                sent.getSum(),
                sent.getMax(),
                3L * numberBits + sumBits,
                informed < size ? 1 : 0,
                List.of());
    }

    private void meet(int a, int b, PrimeField field, long[] residues, int width) {
        // One bit says whether the sender has the sum. Until then it also needs to send its label.
        bitsSent[a] += counts[a] == size ? 1 : 1 + 2 * numberBits;
        bitsSent[b] += counts[b] == size ? 1 : 1 + 2 * numberBits;
        if (counts[a] == size || counts[b] == size) {
            if (counts[a] != counts[b]) {
                int teller = counts[a] == size ? a : b;
                int hearer = a + b - teller;
                System.arraycopy(residues, teller * width, residues, hearer * width, width);
                counts[hearer] = size;
                bitsSent[teller] += sumBits;
                informed++;
            }
        } else if (labels[a] != labels[b]) {
            int giver = labels[a] > labels[b] ? a : b;
            int taker = a + b - giver;
            labels[giver] = labels[taker] + 1;
            bitsSent[giver] += numberBits + (counts[giver] > 0 ? sumBits : 0);
            for (int i = 0; i < width; i++) {
                residues[taker * width + i] = field.add(residues[taker * width + i], residues[giver * width + i]);
                residues[giver * width + i] = 0;
            }
            counts[taker] += counts[giver];
            counts[giver] = 0;
            informed += counts[taker] == size ? 1 : 0;
        }
    }
}
