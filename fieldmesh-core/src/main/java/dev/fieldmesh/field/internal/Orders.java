package dev.fieldmesh.field.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The order of a polynomial Q: the least r for which Q divides s^r - 1.
 *
 * <p>For an irreducible Q of degree d it divides p^d - 1, so it is found by factoring that integer. One object has a
 * fixed allowance of work for this, and reports an order as unknown when that does not suffice.
 */
public final class Orders {
    private static final int MOST_BITS = 1024;
    private static final int STEPPING_WORK = 2_000_000;
    private static final int TRIAL_DIVISORS = 20_000;

    private final Map<Polynomial, Optional<BigInteger>> known = new HashMap<>();
    private final Map<BigInteger, Set<BigInteger>> primeFactors = new HashMap<>();
    /** In products of machine words. */
    private long workLeft = 40_000_000;

    private final Effort effort;

    public Orders(Effort effort) {
        this.effort = effort;
    }

    /** The order of a power of an irreducible polynomial other than s. */
    public Optional<BigInteger> of(Polynomial irreducible, int exponent) {
        effort.checkpoint("finding cycle lengths", known.size(), 0);
        BigInteger prime = BigInteger.valueOf(irreducible.field().prime());
        BigInteger stretch = BigInteger.ONE;
        while (stretch.compareTo(BigInteger.valueOf(exponent)) < 0) {
            stretch = stretch.multiply(prime);
        }
        return known.computeIfAbsent(
                        irreducible, polynomial -> byStepping(polynomial).or(() -> byFactoring(polynomial)))
                .map(stretch::multiply);
    }

    public static BigInteger leastCommonMultiple(BigInteger a, BigInteger b) {
        return a.divide(a.gcd(b)).multiply(b);
    }

    /** Small orders, such as those of permutations, need no factoring however large the degree. */
    private static Optional<BigInteger> byStepping(Polynomial polynomial) {
        PrimeField field = polynomial.field();
        int degree = polynomial.degree();
        long[] power = new long[degree];
        power[0] = 1;
        for (int order = 1; order <= Math.min(5000, STEPPING_WORK / degree); order++) {
            long carried = field.negate(power[degree - 1]);
            long others = 0;
            for (int i = degree - 1; i > 0; i--) {
                power[i] = field.addProduct(power[i - 1], carried, polynomial.coefficient(i));
                others |= power[i];
            }
            power[0] = field.multiply(carried, polynomial.coefficient(0));
            if (others == 0 && power[0] == 1) {
                return Optional.of(BigInteger.valueOf(order));
            }
        }
        return Optional.empty();
    }

    private Optional<BigInteger> byFactoring(Polynomial polynomial) {
        BigInteger prime = BigInteger.valueOf(polynomial.field().prime());
        int degree = polynomial.degree();
        BigInteger rest = prime.pow(degree).subtract(BigInteger.ONE);
        if (rest.bitLength() > MOST_BITS) {
            return Optional.empty();
        }
        Set<BigInteger> primes = new TreeSet<>();
        BigInteger order = BigInteger.ONE;
        // p^k - 1 divides p^d - 1 where k divides d, which splits the integer for free.
        for (int k = 1; k <= degree; k++) {
            if (degree % k == 0) {
                for (BigInteger factor : primeFactors.computeIfAbsent(
                        prime.pow(k).subtract(BigInteger.ONE).gcd(rest), this::somePrimeFactors)) {
                    primes.add(factor);
                    for (; rest.mod(factor).signum() == 0; rest = rest.divide(factor)) {
                        order = order.multiply(factor);
                    }
                }
            }
        }
        if (!Factoring.dividesPowerMinusOne(polynomial, order, effort)) {
            return Optional.empty();
        }
        for (BigInteger factor : primes) {
            while (order.mod(factor).signum() == 0
                    && Factoring.dividesPowerMinusOne(polynomial, order.divide(factor), effort)) {
                order = order.divide(factor);
            }
        }
        return Optional.of(order);
    }

    private Set<BigInteger> somePrimeFactors(BigInteger number) {
        Set<BigInteger> primes = new TreeSet<>();
        BigInteger rest = number;
        for (int trial = 2; trial < TRIAL_DIVISORS && !rest.equals(BigInteger.ONE); trial++) {
            for (BigInteger divisor = BigInteger.valueOf(trial);
                    rest.mod(divisor).signum() == 0;
                    rest = rest.divide(divisor)) {
                primes.add(divisor);
            }
        }
        Deque<BigInteger> open = new ArrayDeque<>(rest.equals(BigInteger.ONE) ? List.of() : List.of(rest));
        while (!open.isEmpty()) {
            BigInteger piece = open.pop();
            if (piece.isProbablePrime(100)) {
                primes.add(piece);
            } else {
                divisor(piece).ifPresent(found -> open.addAll(List.of(found, piece.divide(found))));
            }
        }
        return primes;
    }

    /** Pollard's rho method with Brent's cycle search. Library routines offer no bound on their work. */
    private Optional<BigInteger> divisor(BigInteger composite) {
        long words = composite.bitLength() / 64 + 1L;
        for (BigInteger shift = BigInteger.ONE; workLeft > 0; shift = shift.add(BigInteger.ONE)) {
            BigInteger walker = BigInteger.TWO;
            BigInteger marker = walker;
            BigInteger product = BigInteger.ONE;
            BigInteger common = BigInteger.ONE;
            for (long step = 1; common.equals(BigInteger.ONE) && workLeft > 0; step++) {
                workLeft -= 8 + words * words;
                if (step % 1024 == 0) {
                    effort.checkpoint("finding cycle lengths", known.size(), 0);
                }
                walker = walker.multiply(walker).add(shift).mod(composite);
                product = product.multiply(walker.subtract(marker)).mod(composite);
                if (step < 2048 || step % 128 == 0) {
                    common = product.gcd(composite);
                }
                if (Long.bitCount(step) == 1) {
                    marker = walker;
                }
            }
            if (!common.equals(BigInteger.ONE) && !common.equals(composite)) {
                return Optional.of(common);
            }
        }
        return Optional.empty();
    }
}
