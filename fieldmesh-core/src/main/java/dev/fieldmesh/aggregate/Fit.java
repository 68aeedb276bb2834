package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exact solution of a least-squares problem. Immutable. */
public final class Fit {
    /**
     * The factor of one term.
     *
     * @param name {@code intercept}, or the term, such as {@code a^2}
     * @param standardError absent if there are only as many readings as coefficients
     */
    public record Coefficient(String name, Fraction value, Optional<SquareRoot> standardError) {}

    private final Formula formula;
    private final List<Coefficient> coefficients;
    private final long count;
    private final Fraction residual;
    private final Fraction total;

    Fit(Formula formula, List<Coefficient> coefficients, long count, Fraction residual, Fraction total) {
        this.formula = formula;
        this.coefficients = List.copyOf(coefficients);
        this.count = count;
        this.residual = residual;
        this.total = total;
    }

    /** The formula, such as {@code y ~ a + a^2}. */
    public String formula() {
        return formula.toString();
    }

    /** The column that is explained. */
    public String response() {
        return formula.columns().get(0);
    }

    /** The columns that the terms use, each once. */
    public List<String> variables() {
        return IntStream.range(0, formula.columns().size())
                .filter(column ->
                        formula.terms().stream().anyMatch(term -> term.powers().get(column) > 0))
                .mapToObj(formula.columns()::get)
                .toList();
    }

    /** The intercept, and then one coefficient for each term. */
    public List<Coefficient> coefficients() {
        return coefficients;
    }

    /** The agents that had every value of the formula. */
    public long count() {
        return count;
    }

    /** The sum of the squares of the response's distances from the fit. */
    public Fraction residualSumOfSquares() {
        return residual;
    }

    /** The sum of the squares of the fitted values' distances from the response's mean. */
    public Fraction explainedSumOfSquares() {
        return new Fraction(explained(), total.denominator().multiply(residual.denominator()));
    }

    /** The share of the response's variance that the fit explains; absent if the response is constant. */
    public Optional<Fraction> rSquared() {
        return quotient(explained(), total.numerator().multiply(residual.denominator()));
    }

    /** The root of the residual sum of squares over the readings less the coefficients; absent if those are as many. */
    public Optional<SquareRoot> residualDeviation() {
        return quotient(residual.numerator(), residual.denominator().multiply(freedom()))
                .map(SquareRoot::new);
    }

    /** The explained mean square over the residual one; absent if the fit is perfect, or has only its intercept. */
    public Optional<Fraction> fStatistic() {
        return quotient(
                explained().multiply(freedom()),
                total.denominator()
                        .multiply(residual.numerator())
                        .multiply(BigInteger.valueOf(coefficients.size() - 1L)));
    }

    /**
     * The exact fitted value.
     *
     * @param values one for each of the {@link #variables}, by name
     * @throws BadInputException if one is missing
     */
    public Fraction predict(Map<String, BigDecimal> values) {
        BigInteger common = BigInteger.ONE;
        for (Coefficient coefficient : coefficients) {
            BigInteger denominator = coefficient.value().denominator();
            common = common.multiply(denominator.divide(common.gcd(denominator)));
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (int term = 0; term < coefficients.size(); term++) {
            Fraction factor = coefficients.get(term).value();
            sum = sum.add(new BigDecimal(factor.numerator().multiply(common.divide(factor.denominator())))
                    .multiply(valueOf(formula.terms().get(term), values)));
        }
        return Fraction.of(sum, new BigDecimal(common));
    }

    /**
     * Evenly spaced points of a fit to one variable, for drawing: each is a value of that variable and its fitted value.
     * They are worked out exactly and then rounded, since rounded coefficients can miss a polynomial by far.
     *
     * @throws BadInputException unless the fit has exactly one variable, and there is at least one step
     */
    public List<double[]> curve(BigDecimal low, BigDecimal high, int steps) {
        List<String> variables = variables();
        if (variables.size() != 1 || steps < 1) {
            throw new BadInputException("A curve needs a fit to one variable, and at least one step.");
        }
        List<double[]> curve = new ArrayList<>();
        for (int step = 0; step <= steps; step++) {
            BigDecimal place = low.add(high.subtract(low)
                    .multiply(BigDecimal.valueOf(step))
                    .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL64));
            Fraction value = predict(Map.of(variables.get(0), place));
            curve.add(new double[] {
                place.doubleValue(), value.toDecimal(MathContext.DECIMAL64).doubleValue()
            });
        }
        return curve;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fit that
                && count == that.count
                && formula.equals(that.formula)
                && coefficients.equals(that.coefficients)
                && residual.equals(that.residual)
                && total.equals(that.total);
    }

    @Override
    public int hashCode() {
        return coefficients.hashCode();
    }

    /** For example {@code Fit[y ~ x: intercept = 1, x = 1/2]}. */
    @Override
    public String toString() {
        return coefficients.stream()
                .map(coefficient -> coefficient.name() + " = " + coefficient.value())
                .collect(Collectors.joining(", ", "Fit[" + formula + ": ", "]"));
    }

    private BigDecimal valueOf(Formula.Product term, Map<String, BigDecimal> values) {
        BigDecimal product = BigDecimal.ONE;
        for (int column = 0; column < term.powers().size(); column++) {
            if (term.powers().get(column) > 0) {
                BigDecimal value = values.get(formula.columns().get(column));
                if (value == null) {
                    throw new BadInputException("There is no value for "
                            + Words.quote(formula.columns().get(column)) + ". Give one for each of "
                            + Words.quoted(variables()) + ".");
                }
                product = product.multiply(value.pow(term.powers().get(column)));
            }
        }
        return product;
    }

    /** The total less the residual, over the product of their denominators. */
    private BigInteger explained() {
        return total.numerator()
                .multiply(residual.denominator())
                .subtract(residual.numerator().multiply(total.denominator()));
    }

    private BigInteger freedom() {
        return BigInteger.valueOf(count - coefficients.size());
    }

    private static Optional<Fraction> quotient(BigInteger dividend, BigInteger divisor) {
        return divisor.signum() == 0 ? Optional.empty() : Optional.of(new Fraction(dividend, divisor));
    }
}
