package dev.fieldmesh.plan.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import java.math.BigInteger;

/** Which primes can carry a sum without wrapping. */
public final class Capacity {
    private static final int LONGEST_OF_SEVERAL = 61;

    private Capacity() {}

    /** The smallest prime above any sum of integers from 0 to {@code span}; the largest prime if none is. */
    public static long smallestPrime(int agents, BigInteger span) {
        BigInteger most = span.max(BigInteger.ONE).multiply(BigInteger.valueOf(agents));
        return most.compareTo(BigInteger.valueOf(Primes.LARGEST)) >= 0
                ? Primes.LARGEST
                : Primes.above(most.longValue());
    }

    /**
     * Where the primes of a private sum start. If no one prime holds the sum, it takes as few as possible, of about the
     * same length, with room above them for the others.
     */
    public static long firstOfSeveral(int agents, BigInteger span) {
        BigInteger most = span.multiply(BigInteger.valueOf(agents));
        if (most.compareTo(BigInteger.valueOf(Primes.LARGEST)) < 0) {
            return smallestPrime(agents, span);
        }
        int primes = (most.bitLength() + LONGEST_OF_SEVERAL - 1) / LONGEST_OF_SEVERAL;
        return Primes.above(1L << ((most.bitLength() + primes - 1) / primes));
    }

    /** The largest base whose digits, one from each agent, sum to less than the prime. It is at least 2. */
    public static long base(PrimeField field, int agents, BigInteger span) {
        if (field.prime() <= agents) {
            long whole = smallestPrime(agents, span);
            throw new BadInputException(Message.of(
                            "The prime " + field.prime() + " is too small to sum the readings of "
                                    + Words.count(agents, "agent") + ", even digit by digit.")
                    .withRemedy(
                            "Use ",
                            Setting.PRIME.to(whole),
                            whole == Primes.above(agents)
                                    ? "."
                                    : ", or any prime from " + Primes.above(agents) + " up with longer messages."));
        }
        return (field.prime() - 1) / agents + 1;
    }

    /** Throws a {@link BadInputException} if sums would be split into digits, whose sums tell more than the total. */
    public static void requireWhole(PrimeField field, int agents, BigInteger span) {
        BigInteger most = span.max(BigInteger.ONE).multiply(BigInteger.valueOf(agents));
        if (most.compareTo(BigInteger.valueOf(field.prime())) >= 0) {
            Message fault = Message.of("The prime " + field.prime()
                    + " would split readings into digits, whose sums reveal more than a private run may.");
            throw new BadInputException(
                    most.compareTo(BigInteger.valueOf(Primes.LARGEST)) < 0
                            ? fault.withRemedy(
                                    "Use ", Setting.PRIME.to(Primes.above(most.longValue())), " or a larger one.")
                            : fault.withRemedy(
                                    "No prime is large enough: use a narrower ",
                                    Setting.RANGE,
                                    " or fewer ",
                                    Setting.DECIMALS,
                                    "."));
        }
    }
}
