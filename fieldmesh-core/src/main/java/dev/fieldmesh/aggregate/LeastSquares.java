package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Each agent adds its part of XᵀX, Xᵀy and yᵀy, and then all solve the same equations. */
record LeastSquares(Formula formula) implements Statistic<Fit> {
    /** Bounds the length of the determinant, and so the time to solve. */
    private static final int MOST_DIGITS = 12_000;

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public List<String> columns() {
        return formula.columns();
    }

    @Override
    public Step<Fit> start(Scope scope) {
        List<Formula.Product> factors = Stream.concat(formula.terms().stream(), Stream.of(formula.response()))
                .toList();
        Map<List<Integer>, Term> distinct = new LinkedHashMap<>();
        Term[][] products = new Term[factors.size()][factors.size()];
        long digits = 0;
        for (int row = 0; row < factors.size(); row++) {
            for (int column = 0; column < factors.size(); column++) {
                int[] powers = factors.get(row).times(factors.get(column));
                products[row][column] = distinct.computeIfAbsent(
                        Arrays.stream(powers).boxed().toList(), key -> Term.product(scope, powers));
            }
            digits += products[row][row].high().precision();
        }
        if (digits > MOST_DIGITS) {
            throw new BadInputException("Solving this fit would take numbers of " + Words.number(digits)
                    + " digits, and the limit is " + Words.number(MOST_DIGITS)
                    + ". Use fewer terms, lower powers, or readings with fewer digits.");
        }
        // The square of the intercept is 1, whose sum is the count.
        return new Step.Sum<>(distinct.values().stream().skip(1).toList(), sums -> solve(products, sums));
    }

    private Step<Fit> solve(Term[][] products, Sums sums) {
        int size = formula.terms().size();
        if (sums.count() < size) {
            return new Step.Undefined<>(Message.of("The fit has " + Words.count(size, "coefficient") + " ("
                            + Words.quoted(formula.terms().stream()
                                    .map(Formula.Product::name)
                                    .toList()) + "), but only "
                            + Words.count(sums.count(), "row") + (sums.count() == 1 ? " has" : " have")
                            + " a value for each of "
                            + Words.quoted(columns()) + ".")
                    .withRemedy("Use fewer terms, or more readings."));
        }
        // In steps of its last decimal, each column of X and y is whole.
        BigInteger[][] whole = new BigInteger[size + 1][size + 1];
        for (int row = 0; row <= size; row++) {
            for (int column = 0; column <= size; column++) {
                Term term = products[row][column];
                whole[row][column] = row + column == 0
                        ? BigInteger.valueOf(sums.count())
                        : sums.of(term).scaleByPowerOfTen(term.low().scale()).toBigIntegerExact();
            }
        }
        NormalEquations equations = new NormalEquations(whole);
        if (!equations.dependent().isEmpty()) {
            return new Step.Undefined<>(dependence(equations.dependent()));
        }
        int[] decimals =
                Arrays.stream(products[0]).mapToInt(term -> term.low().scale()).toArray();
        return new Step.Done<>(fit(equations, whole[size], decimals, sums.count()));
    }

    /** The residual sum of squares is yᵀy - βᵀXᵀy, and the total one is yᵀy - (Σy)² / n. */
    private Fit fit(NormalEquations equations, BigInteger[] timesResponse, int[] decimals, long count) {
        int size = formula.terms().size();
        BigDecimal determinant = new BigDecimal(equations.determinant());
        BigInteger unexplained = equations.determinant().multiply(timesResponse[size]);
        for (int term = 0; term < size; term++) {
            unexplained = unexplained.subtract(equations.solution(term).multiply(timesResponse[term]));
        }
        BigDecimal residual = new BigDecimal(unexplained, 2 * decimals[size]);
        BigDecimal total = new BigDecimal(
                timesResponse[size].multiply(BigInteger.valueOf(count)).subtract(timesResponse[0].pow(2)),
                2 * decimals[size]);
        List<Fit.Coefficient> coefficients = new ArrayList<>();
        for (int term = 0; term < size; term++) {
            BigDecimal spread = residual.multiply(new BigDecimal(equations.inverseDiagonal(term), -2 * decimals[term]));
            coefficients.add(new Fit.Coefficient(
                    formula.terms().get(term).name(),
                    Fraction.of(new BigDecimal(equations.solution(term), decimals[size] - decimals[term]), determinant),
                    count == size
                            ? Optional.empty()
                            : Optional.of(new SquareRoot(Fraction.of(
                                    spread, determinant.pow(2).multiply(BigDecimal.valueOf(count - size)))))));
        }
        return new Fit(
                formula,
                coefficients,
                count,
                Fraction.of(residual, determinant),
                Fraction.of(total, BigDecimal.valueOf(count)));
    }

    private Message dependence(List<Integer> terms) {
        List<String> names =
                terms.stream().map(term -> formula.terms().get(term).name()).toList();
        String last = Words.quote(names.get(names.size() - 1));
        List<String> others = names.subList(0, names.size() - 1);
        String relation = others.isEmpty()
                ? " is always 0"
                : terms.equals(List.of(0, terms.get(1)))
                        ? " is constant, like the intercept"
                        : " depends linearly on " + Words.quoted(others);
        return Message.of("The fit has no single answer, because in these readings " + last + relation + ".")
                .withRemedy("Leave " + last + " out of the formula.");
    }
}
