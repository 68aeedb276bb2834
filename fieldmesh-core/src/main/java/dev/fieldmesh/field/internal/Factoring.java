package dev.fieldmesh.field.internal;

import static dev.fieldmesh.field.internal.PolynomialArithmetic.degree;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Factors polynomials over any supported prime field. This class sorts the factors by their exponents, and
 * {@link SquareFreeFactoring} parts those that share one.
 */
public final class Factoring {
    private Factoring() {}

    /** The factors of a monic polynomial: s first, then by degree, and s - 1 before other linear ones. */
    public static List<Factor> factors(Polynomial polynomial, Effort effort) {
        PrimeField field = polynomial.field();
        int zeros = lowestPower(polynomial);
        PolynomialArithmetic arithmetic = new PolynomialArithmetic(field, effort);
        List<Factor> factors = new ArrayList<>();
        collect(arithmetic, arithmetic.monic(coefficientsFrom(zeros, polynomial)), 1, factors);
        factors.sort(Comparator.<Factor>comparingInt(
                        factor -> factor.irreducible().degree())
                .thenComparingLong(factor -> field.negate(factor.irreducible().coefficient(0)))
                .thenComparing(Factor::toString));
        if (zeros > 0) {
            factors.add(0, new Factor(Polynomial.of(field, 0, 1), zeros));
        }
        return factors;
    }

    /** How often s divides a polynomial that is not 0. */
    public static int lowestPower(Polynomial polynomial) {
        int power = 0;
        while (polynomial.coefficient(power) == 0) {
            power++;
        }
        return power;
    }

    /** The remainder of s^exponent by a monic polynomial. */
    public static Polynomial powerOfVariable(BigInteger exponent, Polynomial modulus, Effort effort) {
        PrimeField field = modulus.field();
        return modulus.degree() == 0
                ? Polynomial.of(field)
                : Polynomial.of(
                        field,
                        new QuotientRing(new PolynomialArithmetic(field, effort), coefficientsFrom(0, modulus))
                                .power(new long[] {0, 1}, exponent));
    }

    /** Whether a polynomial that is not constant divides s^exponent - 1. */
    static boolean dividesPowerMinusOne(Polynomial polynomial, BigInteger exponent, Effort effort) {
        QuotientRing ring =
                new QuotientRing(new PolynomialArithmetic(polynomial.field(), effort), coefficientsFrom(0, polynomial));
        return Arrays.equals(ring.power(new long[] {0, 1}, exponent), new long[] {1});
    }

    /**
     * Adds the factors of monic^scale. Differentiating lowers a factor's exponent by one, unless p divides it. So the
     * polynomial over its common divisor with the derivative has each of the other factors once, and these are peeled
     * off one exponent at a time. What remains is a p-th power.
     */
    private static void collect(PolynomialArithmetic arithmetic, long[] monic, int scale, List<Factor> factors) {
        long[] repeated = arithmetic.gcd(monic, arithmetic.derivative(monic));
        long[] atLeast = arithmetic.quotient(monic, repeated);
        for (int exponent = 1; degree(atLeast) > 0; exponent++) {
            long[] above = arithmetic.gcd(repeated, atLeast);
            for (long[] factor : SquareFreeFactoring.irreducibles(arithmetic, arithmetic.quotient(atLeast, above))) {
                factors.add(new Factor(Polynomial.of(arithmetic.field, factor), scale * exponent));
            }
            repeated = arithmetic.quotient(repeated, above);
            atLeast = above;
        }
        if (degree(repeated) > 0) {
            // Mod p, g(s)^p is g(s^p), so the root has every p-th coefficient. The prime is at most the degree.
            int prime = Math.toIntExact(arithmetic.field.prime());
            long[] root = new long[degree(repeated) / prime + 1];
            for (int power = 0; power < root.length; power++) {
                root[power] = repeated[power * prime];
            }
            collect(arithmetic, root, scale * prime, factors);
        }
    }

    private static long[] coefficientsFrom(int lowest, Polynomial polynomial) {
        return IntStream.rangeClosed(lowest, polynomial.degree())
                .mapToLong(polynomial::coefficient)
                .toArray();
    }
}
