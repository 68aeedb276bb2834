package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The statistics that are built in. Equal arguments give equal statistics. */
public final class Statistics {
    /** The most edges of a histogram. */
    public static final int MOST_EDGES = 1000;

    /** The most terms of a fit, besides its intercept. */
    public static final int MOST_TERMS = 32;

    /** The highest power in a term of a fit. In a product, the powers of the factors are added. */
    public static final int HIGHEST_POWER = 20;

    /** The most cuts that one pass of a quantile makes through each of the two intervals that it narrows. */
    public static final int MOST_CUTS = 31;

    private static final String HISTOGRAM = "histogram ";
    private static final String FIT = "fit ";
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
    private static final Pattern PERCENTILE = Pattern.compile("p[0-9]{1,9}(\\.[0-9]{1,9})?");
    private static final List<Statistic<?>> NAMED = List.of(mean(), variance(), deviation(), min(), max(), median());

    private Statistics() {}

    /** The sum and the mean, which are weighted if the readings are. Every run works them out. */
    public static Statistic<Average> mean() {
        return new Mean();
    }

    /** The sample variance, which divides by n - 1. It needs two readings. */
    public static Statistic<Fraction> variance() {
        return new Variance();
    }

    /** The sample standard deviation, which is the square root of the {@link #variance}. */
    public static Statistic<SquareRoot> deviation() {
        return new Variance.Deviation();
    }

    /** The least reading. */
    public static Statistic<BigDecimal> min() {
        return new Quantile("min", BigDecimal.ZERO);
    }

    /** The greatest reading. */
    public static Statistic<BigDecimal> max() {
        return new Quantile("max", HUNDRED);
    }

    /** The middle reading, or the mean of the two in the middle. */
    public static Statistic<BigDecimal> median() {
        return new Quantile("median", BigDecimal.valueOf(50));
    }

    /**
     * The value at the place (n - 1) × percent / 100 of the sorted readings, counted from 0. Between two readings it is
     * interpolated linearly.
     *
     * @throws BadInputException unless the percentage is from 0 to 100, with at most nine decimals
     */
    public static Statistic<BigDecimal> percentile(BigDecimal percent) {
        BigDecimal shortest = percent.stripTrailingZeros();
        if (shortest.signum() < 0 || shortest.compareTo(HUNDRED) > 0 || shortest.scale() > 9) {
            throw new BadInputException(
                    "There is no percentile " + percent + ". Give one from 0 to 100, with at most nine decimals.");
        }
        return new Quantile("p" + shortest.toPlainString(), shortest);
    }

    /**
     * Counts the readings below the first edge, from each edge up to the next, and from the last edge up.
     *
     * @throws BadInputException unless there are from 1 to {@link #MOST_EDGES} edges, in rising order
     */
    public static Statistic<Histogram> histogram(List<BigDecimal> edges) {
        return Binning.of(edges);
    }

    /**
     * Least squares with an intercept, by a formula such as {@code y ~ a + b + a^2 + a*b}. Powers and products mean just
     * that. A name that holds one of the formula's signs stands between backticks.
     *
     * @throws BadInputException if the formula does not parse, or is beyond {@link #MOST_TERMS} or {@link #HIGHEST_POWER}
     */
    public static Statistic<Fit> fit(String formula) {
        return new LeastSquares(FormulaParser.parse(formula));
    }

    /**
     * One of {@code mean}, {@code variance}, {@code deviation}, {@code min}, {@code max} and {@code median}, or a
     * percentile such as {@code p95}.
     *
     * @throws BadInputException for any other name
     */
    public static Statistic<?> named(String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT);
        if (PERCENTILE.matcher(plain).matches()) {
            BigDecimal percent = new BigDecimal(plain.substring(1));
            if (percent.compareTo(HUNDRED) <= 0) {
                return new Quantile(plain, percent.stripTrailingZeros());
            }
        }
        List<String> names = NAMED.stream().map(Statistic::name).toList();
        if (!names.contains(plain)) {
            throw new BadInputException(
                    Message.of("There is no statistic " + Words.quote(name) + "." + Words.suggestion(plain, names))
                            .withRemedy(
                                    "Give ",
                                    Setting.STATISTICS,
                                    " any of " + String.join(", ", names) + ", or a percentile from p0 to p100."));
        }
        return NAMED.get(names.indexOf(plain));
    }

    /** The text that {@link #parse} turns back into an equal statistic; absent for one that is not built in. */
    public static Optional<String> describe(Statistic<?> statistic) {
        if (statistic instanceof Binning binning) {
            return Optional.of(binning.edges().stream()
                    .map(BigDecimal::toPlainString)
                    .collect(Collectors.joining(",", HISTOGRAM, "")));
        }
        if (statistic instanceof LeastSquares fit) {
            return Optional.of(FIT + fit.formula());
        }
        return statistic instanceof Quantile || NAMED.contains(statistic)
                ? Optional.of(statistic.name())
                : Optional.empty();
    }

    /**
     * Reads any built-in statistic: a {@linkplain #named name}, or text such as {@code histogram 0,10,20} or {@code fit y ~ x}.
     *
     * @throws BadInputException for any other text
     */
    public static Statistic<?> parse(String text) {
        if (!text.startsWith(HISTOGRAM)) {
            return text.startsWith(FIT) ? fit(text.substring(FIT.length())) : named(text);
        }
        try {
            return histogram(Stream.of(text.substring(HISTOGRAM.length()).split(",", -1))
                    .map(edge -> new BigDecimal(edge.strip()))
                    .toList());
        } catch (NumberFormatException notNumbers) {
            throw new BadInputException(
                    "An edge of " + Words.quote(text) + " is no number. Write the edges like -5,0,12.5.");
        }
    }
}
