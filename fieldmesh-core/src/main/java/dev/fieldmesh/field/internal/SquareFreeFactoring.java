package dev.fieldmesh.field.internal;

import static dev.fieldmesh.field.internal.PolynomialArithmetic.degree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Splits a monic polynomial that has no repeated factor into its irreducible factors.
 *
 * <p>Idea: s^(p^d) - s is the product of all monic irreducible polynomials whose degree divides d. Greatest common
 * divisors with it, for rising d, therefore sort the factors by degree. Random elements then part those of one degree,
 * as in the method of Cantor and Zassenhaus. Coefficients mod p are their own p-th powers, so raising a(s) to the power
 * p^d is the same as putting s^(p^d) in place of s, which takes no longer for a large prime than for a small one.
 *
 * <p>Guarantee: the factors are exact. Chance decides only the time taken and their order, and its seed is fixed.
 *
 * <p>Cost: sorting by degree takes O(n + log p) products modulo the polynomial and O(n^2.5) further products of
 * residues, for degree n, and stores O(n^1.75) residues.
 */
final class SquareFreeFactoring {
    private static final long[] ONE = {1};
    private static final long[] S = {0, 1};

    private final PolynomialArithmetic arithmetic;
    private final long prime;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<long[]> found = new ArrayList<>();

    private SquareFreeFactoring(PolynomialArithmetic arithmetic) {
        this.arithmetic = arithmetic;
        prime = arithmetic.field.prime();
    }

    /** The monic irreducible factors, of which the polynomial 1 has none. */
    static List<long[]> irreducibles(PolynomialArithmetic arithmetic, long[] polynomial) {
        if (degree(polynomial) < 2) {
            return degree(polynomial) == 1 ? List.of(polynomial) : List.of();
        }
        SquareFreeFactoring factoring = new SquareFreeFactoring(arithmetic);
        factoring.splitByDegree(polynomial);
        return factoring.found;
    }

    /**
     * Takes k degrees at a time, by the baby steps and giant steps of Kaltofen and Shoup. Baby step i is s^(p^i) for i
     * below k, and a giant step is s^(p^t) for a multiple t of k. An irreducible polynomial divides their difference
     * exactly when its degree divides t - i. So the product of the k differences catches every factor with a degree
     * above t - k and up to t, once those of lower degree are gone.
     */
    private void splitByDegree(long[] polynomial) {
        int steps = (int) Math.ceil(Math.sqrt(degree(polynomial) / 2.0));
        QuotientRing ring = new QuotientRing(arithmetic, polynomial);
        long[] frobenius = ring.power(S, BigInteger.valueOf(prime));
        UnaryOperator<long[]> babyStep = ring.substitution(frobenius, steps);
        List<long[]> babies = new ArrayList<>(List.of(S));
        long[] stride = frobenius;
        while (babies.size() < steps) {
            babies.add(stride);
            stride = babyStep.apply(stride);
        }
        UnaryOperator<long[]> giantStep = UnaryOperator.identity();
        long[] giant = stride;
        long[] rest = polynomial;
        // What is left is irreducible once it has no room for two factors of a degree above those searched.
        for (int searched = 0; degree(rest) >= 2 * (searched + 1); searched += steps) {
            // A smaller ring makes every later product cheaper, but needs a new table for its giant steps.
            boolean shrinks = 5 * degree(rest) < 4 * ring.degree();
            if (shrinks) {
                ring = new QuotientRing(arithmetic, rest);
                babies.replaceAll(ring::reduce);
                stride = ring.reduce(stride);
                giant = ring.reduce(giant);
            }
            if (shrinks || searched == steps) {
                giantStep = ring.substitution(stride, (degree(rest) / 2 - searched) / steps + 1);
            }
            giant = giantStep.apply(giant);
            long[] product = ONE;
            for (long[] baby : babies) {
                product = ring.multiply(product, arithmetic.subtract(giant, baby));
            }
            long[] caught = arithmetic.gcd(rest, product);
            rest = arithmetic.quotient(rest, caught);
            splitInterval(caught, searched, giant, babies, frobenius);
        }
        if (degree(rest) > 0) {
            found.add(rest);
        }
    }

    /** Sorts by degree the factors that one giant step caught, all of a degree above {@code searched}. */
    private void splitInterval(long[] caught, int searched, long[] giant, List<long[]> babies, long[] frobenius) {
        long[] rest = caught;
        for (int degree = searched + 1; degree(rest) >= 2 * degree; degree++) {
            long[] baby = babies.get(searched + babies.size() - degree);
            long[] sameDegree = arithmetic.gcd(arithmetic.subtract(giant, baby), rest);
            if (degree(sameDegree) > 0) {
                splitEqualDegree(sameDegree, degree, frobenius);
                rest = arithmetic.quotient(rest, sameDegree);
            }
        }
        if (degree(rest) > 0) {
            found.add(rest);
        }
    }

    /**
     * Parts factors that all have one degree. Modulo each of them the trace of a random element is a random residue,
     * independent of the others. The factors are divided by whether that residue is 0 for p = 2, and by whether it is a
     * square other than 0 for odd p. One try parts any two of them with a probability of at least 4/9.
     *
     * @param frobenius s^p modulo any multiple of the product
     */
    private void splitEqualDegree(long[] product, int degree, long[] frobenius) {
        if (degree(product) == degree) {
            found.add(product);
            return;
        }
        QuotientRing ring = new QuotientRing(arithmetic, product);
        long[] reduced = ring.reduce(frobenius);
        long[] part = ONE;
        while (degree(part) == 0 || degree(part) == degree(product)) {
            long[] element = PolynomialArithmetic.trimmed(
                    random.longs(degree(product), 0, prime).toArray());
            long[] trace = trace(ring, element, degree, reduced);
            part = arithmetic.gcd(
                    product,
                    prime == 2 ? trace : arithmetic.subtract(ring.power(trace, BigInteger.valueOf(prime / 2)), ONE));
        }
        splitEqualDegree(part, degree, reduced);
        splitEqualDegree(arithmetic.quotient(product, part), degree, reduced);
    }

    /** The sum of element^(p^i) for i below {@code terms}. Each bit of that number doubles the terms summed so far. */
    private long[] trace(QuotientRing ring, long[] element, int terms, long[] frobenius) {
        if (terms == 1) {
            return element;
        }
        UnaryOperator<long[]> once = ring.substitution(frobenius, 2 * Integer.bitCount(terms) - 1);
        long[] sum = element;
        // s^(p^j), where j terms have been summed.
        long[] shift = frobenius;
        for (int bit = Integer.highestOneBit(terms) / 2; bit > 0; bit /= 2) {
            UnaryOperator<long[]> shifted =
                    2 * bit == Integer.highestOneBit(terms) ? once : ring.substitution(shift, 2);
            sum = arithmetic.add(sum, shifted.apply(sum));
            shift = shifted.apply(shift);
            if ((terms & bit) != 0) {
                sum = arithmetic.add(element, once.apply(sum));
                shift = once.apply(shift);
            }
        }
        return sum;
    }
}
