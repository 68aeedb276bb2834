package dev.fieldmesh;

import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Networks and plain oracles that many tests share. */
public final class Samples {
    /** From the smallest prime to the largest, with those next to each change of arithmetic. */
    public static final long[] PRIMES = {
        2, 3, 5, 7, 251, 65_521, 2_147_483_647L, 2_147_483_659L, 4_294_967_311L, (1L << 61) - 1, Primes.LARGEST
    };

    public static final long[][] CAMERAS = {{0, 4, 2, 0}, {1, 1, 0, 4}, {0, 0, 2, 4}, {0, 1, 2, 3}};

    private Samples() {}

    public static PrimeField anyField(SplittableRandom random) {
        return PrimeField.of(PRIMES[random.nextInt(PRIMES.length)]);
    }

    public static SparseMatrix matrix(long prime, long[]... rows) {
        return SparseMatrix.of(PrimeField.of(prime), rows);
    }

    /** A random tree with {@code extra} further links. */
    public static Topology connected(SplittableRandom random, int size, int extra) {
        TopologyBuilder builder = Topology.builder(Names.numbered(0, size));
        int reach = 1 + random.nextInt(size);
        for (int agent = 1; agent < size; agent++) {
            builder.link(agent, agent - 1 - random.nextInt(Math.min(agent, reach)), false);
        }
        for (int i = 0; i < extra; i++) {
            builder.link(random.nextInt(size), random.nextInt(size), false);
        }
        return builder.build();
    }

    /** One-way links among which all reach all: each new stretch of agents leaves and rejoins the earlier ones. */
    public static Topology stronglyConnected(SplittableRandom random, int size, int extra) {
        TopologyBuilder builder = Topology.builder(Names.numbered(0, size));
        for (int first = 1; first < size; ) {
            int end = first + 1 + random.nextInt(size - first);
            for (int agent = first; agent < end; agent++) {
                builder.link(agent == first ? random.nextInt(first) : agent - 1, agent, true);
            }
            builder.link(end - 1, random.nextInt(first), true);
            first = end;
        }
        for (int i = 0; i < extra; i++) {
            builder.link(random.nextInt(size), random.nextInt(size), true);
        }
        return builder.build();
    }

    /** All distances by Floyd and Warshall; more than the size where there is no path. */
    public static int[][] distances(Topology network) {
        int size = network.size();
        int[][] hops = new int[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                hops[i][j] = i == j ? 0 : network.sends(i, j) ? 1 : size + 1;
            }
        }
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    hops[i][j] = Math.min(hops[i][j], hops[i][k] + hops[k][j]);
                }
            }
        }
        return hops;
    }

    /** The registers after some rounds, in BigInteger arithmetic and without the engine. */
    public static long[] plainRun(Plan plan, long[] readings, int rounds) {
        BigInteger prime = BigInteger.valueOf(plan.field().prime());
        BigInteger[] state = new BigInteger[plan.registers()];
        Arrays.setAll(
                state,
                i -> i < readings.length
                        ? BigInteger.valueOf(readings[i])
                                .multiply(BigInteger.valueOf(plan.inputScale(i)))
                                .mod(prime)
                        : BigInteger.ZERO);
        boolean scheduled = plan.rule() instanceof Rule.Schedule;
        for (int round = 0; round < rounds; round++) {
            Map<Integer, BigInteger> named = new HashMap<>();
            plan.forEachWeight(
                    scheduled ? round : 0,
                    (row, column, weight) ->
                            named.merge(row, state[column].multiply(BigInteger.valueOf(weight)), BigInteger::add));
            Arrays.setAll(
                    state,
                    i -> named.getOrDefault(i, scheduled ? state[i] : BigInteger.ZERO)
                            .mod(prime));
        }
        return Arrays.stream(state).mapToLong(BigInteger::longValue).toArray();
    }
}
