package dev.fieldmesh.privacy;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.Summation;
import java.math.BigInteger;
import java.util.random.RandomGenerator;

/** Masks readings before they are summed: on every mask link one end adds a uniform residue, and the other subtracts it. */
public final class Masking implements Summation {
    private final Summation network;
    private final RandomGenerator random;

    /** {@code random} must be unpredictable, except in a test. */
    public Masking(Summation network, RandomGenerator random) {
        this.network = network;
        this.random = random;
    }

    @Override
    public long[] sum(Plan plan, long[] inputs, int width, Effort effort) {
        Topology links = plan.maskLinks().orElseThrow();
        PrimeField field = plan.field();
        for (int agent = 0; agent < links.size(); agent++) {
            for (int i = 0; i < links.degree(agent); i++) {
                int other = links.neighbour(agent, i);
                for (int lane = 0; other > agent && lane < width; lane++) {
                    long mask = random.nextLong(field.prime());
                    inputs[agent * width + lane] = field.add(inputs[agent * width + lane], mask);
                    inputs[other * width + lane] = field.subtract(inputs[other * width + lane], mask);
                }
            }
        }
        return network.sum(plan, inputs, width, effort);
    }

    /** Throws a {@link BadInputException} if sums would be split into digits, whose sums tell more than the total. */
    public static void requireWhole(PrimeField field, int agents, BigInteger span) {
        BigInteger most = span.max(BigInteger.ONE).multiply(BigInteger.valueOf(agents));
        if (most.compareTo(BigInteger.valueOf(field.prime())) >= 0) {
            throw new BadInputException("The prime " + field.prime()
                    + " would split readings into digits, whose sums reveal more than a private run may. "
                    + (most.compareTo(BigInteger.valueOf(Primes.LARGEST)) < 0
                            ? "Use --prime " + Primes.above(most.longValue()) + " or a larger one."
                            : "No prime is large enough: use a narrower --range or fewer --decimals."));
        }
    }
}
