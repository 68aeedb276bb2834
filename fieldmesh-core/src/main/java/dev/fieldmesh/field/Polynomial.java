package dev.fieldmesh.field;

import dev.fieldmesh.base.BadInputException;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An immutable polynomial in s over a prime field. Products take quadratic time. */
public final class Polynomial {
    private final PrimeField field;
    /** Lowest power first, with no zero at the end. */
    private final long[] coefficients;

    private Polynomial(PrimeField field, long[] coefficients) {
        int length = coefficients.length;
        while (length > 0 && coefficients[length - 1] == 0) {
            length--;
        }
        this.field = field;
        this.coefficients = length == coefficients.length ? coefficients : Arrays.copyOf(coefficients, length);
    }

    /** The polynomial with these coefficients, lowest power first. They are reduced mod p. */
    public static Polynomial of(PrimeField field, long... coefficients) {
        long[] reduced = new long[coefficients.length];
        for (int i = 0; i < reduced.length; i++) {
            reduced[i] = field.reduce(coefficients[i]);
        }
        return new Polynomial(field, reduced);
    }

    /** The field of the coefficients. */
    public PrimeField field() {
        return field;
    }

    /** The degree, or -1 for the zero polynomial. */
    public int degree() {
        return coefficients.length - 1;
    }

    /** The coefficient of s^power, which is 0 for a power below 0 or above the degree. */
    public long coefficient(int power) {
        return power >= 0 && power < coefficients.length ? coefficients[power] : 0;
    }

    /** The value at a point, which must be a residue in [0, p). */
    public long valueAt(long point) {
        long residue = field.reduce(point);
        long value = 0;
        for (int i = degree(); i >= 0; i--) {
            value = field.addProduct(coefficients[i], value, residue);
        }
        return value;
    }

    /** The sum. The other polynomial must be over the same field, which is not checked. */
    public Polynomial plus(Polynomial other) {
        requireSameField(other);
        long[] sum = new long[Math.max(degree(), other.degree()) + 1];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = field.add(coefficient(i), other.coefficient(i));
        }
        return new Polynomial(field, sum);
    }

    /** The difference. The other polynomial must be over the same field, which is not checked. */
    public Polynomial minus(Polynomial other) {
        return plus(other.times(field.negate(1)));
    }

    /** The multiple by a factor, which must be a residue in [0, p). */
    public Polynomial times(long factor) {
        long[] product = new long[coefficients.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = field.multiply(coefficients[i], field.reduce(factor));
        }
        return new Polynomial(field, product);
    }

    /** The product. The other polynomial must be over the same field, which is not checked. */
    public Polynomial times(Polynomial other) {
        requireSameField(other);
        long[] product = new long[coefficients.length + other.coefficients.length];
        for (int i = 0; i < coefficients.length; i++) {
            for (int j = 0; coefficients[i] != 0 && j < other.coefficients.length; j++) {
                product[i + j] = field.addProduct(product[i + j], coefficients[i], other.coefficients[j]);
            }
        }
        return new Polynomial(field, product);
    }

    /** This polynomial times s^power, for a power of at least 0. */
    public Polynomial shifted(int power) {
        long[] product = new long[coefficients.length + power];
        System.arraycopy(coefficients, 0, product, power, coefficients.length);
        return new Polynomial(field, product);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial that
                && field.equals(that.field)
                && Arrays.equals(coefficients, that.coefficients);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(coefficients);
    }

    /** For example {@code s^2 + 4s + 1}. A linear factor shows its root, as in {@code s - 1}. */
    @Override
    public String toString() {
        if (degree() == 1 && coefficients[1] == 1 && coefficients[0] != 0) {
            return "s - " + field.negate(coefficients[0]);
        }
        StringJoiner terms = new StringJoiner(" + ").setEmptyValue("0");
        for (int power = degree(); power >= 0; power--) {
            long value = coefficients[power];
            if (value != 0) {
                String variable = power == 0 ? "" : power == 1 ? "s" : "s^" + power;
                terms.add((value == 1 && power > 0 ? "" : Long.toString(value)) + variable);
            }
        }
        return terms.toString();
    }

    private void requireSameField(Polynomial other) {
        if (!field.equals(other.field)) {
            throw new BadInputException("Polynomials mod " + field.prime() + " and mod " + other.field.prime()
                    + " cannot be combined. Use one prime.");
        }
    }
}
