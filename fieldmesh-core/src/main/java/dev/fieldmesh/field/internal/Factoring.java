package dev.fieldmesh.field.internal;

import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.univar.UnivariateDivision;
import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariatePolynomialArithmetic;
import cc.redberry.rings.poly.univar.UnivariatePolynomialZp64;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The only class that uses the Rings library, so that it can be replaced. */
public final class Factoring {
    private Factoring() {}

    /** The factors of a monic polynomial: s first, then by degree, and s - 1 before other linear ones. */
    public static List<Factor> factors(Polynomial polynomial) {
        PrimeField field = polynomial.field();
        int zeros = lowestPower(polynomial);
        long[] rest = IntStream.rangeClosed(zeros, polynomial.degree())
                .mapToLong(polynomial::coefficient)
                .toArray();
        List<Factor> factors = new ArrayList<>();
        if (rest.length == 2) {
            factors.add(new Factor(Polynomial.of(field, rest), 1));
        } else if (rest.length > 2) {
            PolynomialFactorDecomposition<UnivariatePolynomialZp64> found =
                    UnivariateFactorization.FactorInGF(UnivariatePolynomialZp64.create(field.prime(), rest));
            for (int i = 0; i < found.size(); i++) {
                UnivariatePolynomialZp64 factor = found.get(i).clone().monic();
                factors.add(new Factor(
                        Polynomial.of(
                                field,
                                IntStream.rangeClosed(0, factor.degree())
                                        .mapToLong(factor::get)
                                        .toArray()),
                        found.getExponent(i)));
            }
        }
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

    /** Whether the polynomial divides s^exponent - 1. */
    static boolean dividesPowerMinusOne(Polynomial polynomial, BigInteger exponent) {
        long prime = polynomial.field().prime();
        UnivariatePolynomialZp64 modulus = UnivariatePolynomialZp64.create(
                prime,
                IntStream.rangeClosed(0, polynomial.degree())
                        .mapToLong(polynomial::coefficient)
                        .toArray());
        return UnivariatePolynomialArithmetic.polyPowMod(
                        UnivariatePolynomialZp64.create(prime, new long[] {0, 1}),
                        new cc.redberry.rings.bigint.BigInteger(exponent),
                        modulus,
                        UnivariateDivision.fastDivisionPreConditioning(modulus),
                        true)
                .isOne();
    }
}
