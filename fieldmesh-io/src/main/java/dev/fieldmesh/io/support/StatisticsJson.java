package dev.fieldmesh.io.support;

import dev.fieldmesh.aggregate.Answer;
import dev.fieldmesh.aggregate.Fit;
import dev.fieldmesh.aggregate.Fraction;
import dev.fieldmesh.aggregate.Histogram;
import dev.fieldmesh.aggregate.SquareRoot;
import dev.fieldmesh.aggregate.Statistics;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The JSON of statistics, which a single run and a fleet's epochs share. The type of a value decides its shape. */
public final class StatisticsJson {
    /** Enough digits to tell any two doubles apart. */
    private static final int FEWEST_DIGITS = 17;

    private static final int MOST_DIGITS = 40;

    private StatisticsJson() {}

    /** A key for each of these answers but the mean, and under {@code reasons} why any of them is null. */
    public static JsonObject of(List<Answer<?>> answers) {
        JsonObject json = new JsonObject();
        JsonObject reasons = new JsonObject();
        List<Answer<?>> shown = answers.stream()
                .filter(answer -> !answer.statistic().equals(Statistics.mean()))
                .toList();
        for (Answer<?> answer : shown) {
            String name = answer.statistic().name();
            Object value = answer.value().orElse(null);
            json.put(name, value == null ? null : shape(value));
            if (value instanceof Fraction || answer.statistic().equals(Statistics.variance())) {
                json.put(name + "_exact", answer.value().map(Object::toString));
            }
            answer.reason().ifPresent(reason -> reasons.put(name, reason.toString()));
        }
        return shown.stream().allMatch(answer -> answer.reason().isEmpty()) ? json : json.put("reasons", reasons);
    }

    /** A value that is one number, to 17 digits or a few more, unless it is a decimal already. */
    public static Optional<BigDecimal> number(Object value) {
        if (value instanceof Fraction fraction) {
            return Optional.of(rounded(fraction::toDecimal));
        }
        if (value instanceof SquareRoot root) {
            return Optional.of(rounded(root::toDecimal));
        }
        return value instanceof BigDecimal decimal ? Optional.of(decimal) : Optional.empty();
    }

    /**
     * A reader may round again, and would take ...2950 for a tie that goes up, though it stood for ...29495. Only a rounded
     * number that ends in 0 or 5 can mislead so, and it gets further digits.
     */
    private static BigDecimal rounded(Function<MathContext, BigDecimal> value) {
        for (int digits = FEWEST_DIGITS; ; digits++) {
            BigDecimal near = value.apply(new MathContext(digits));
            boolean misleads = near.precision() < digits
                    || near.unscaledValue().mod(BigInteger.valueOf(5)).signum() == 0;
            if (!misleads || digits == MOST_DIGITS) {
                return near;
            }
        }
    }

    private static Object shape(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (value instanceof Histogram histogram) {
            return histogram.bins().stream()
                    .map(bin -> new JsonObject()
                            .put("from", bin.from().map(BigDecimal::toPlainString))
                            .put("to", bin.to().map(BigDecimal::toPlainString))
                            .put("count", bin.count()))
                    .toList();
        }
        return value instanceof Fit fit
                ? fit(fit)
                : number(value).<Object>map(number -> number).orElseGet(value::toString);
    }

    private static JsonObject fit(Fit fit) {
        return new JsonObject()
                .put("formula", fit.formula())
                .put(
                        "coefficients",
                        fit.coefficients().stream()
                                .map(coefficient -> new JsonObject()
                                        .put("name", coefficient.name())
                                        .put("value", number(coefficient.value()))
                                        .put("exact", coefficient.value().toString())
                                        .put(
                                                "standard_error",
                                                coefficient.standardError().flatMap(StatisticsJson::number)))
                                .toList())
                .put("count", fit.count())
                .put("r_squared", fit.rSquared().flatMap(StatisticsJson::number))
                .put("r_squared_exact", fit.rSquared().map(Fraction::toString))
                .put("residual_deviation", fit.residualDeviation().flatMap(StatisticsJson::number))
                .put("residual_sum_of_squares", number(fit.residualSumOfSquares()))
                .put("explained_sum_of_squares", number(fit.explainedSumOfSquares()))
                .put("f_statistic", fit.fStatistic().flatMap(StatisticsJson::number));
    }
}
