package dev.fieldmesh.field;

/** A power of a monic irreducible polynomial. */
public record Factor(Polynomial irreducible, int exponent) {
    /** For example {@code s^2} or {@code (s^2 + 1)^3}. */
    @Override
    public String toString() {
        String base = irreducible.coefficient(0) == 0 ? irreducible.toString() : "(" + irreducible + ")";
        return exponent == 1 ? base : base + "^" + exponent;
    }
}
