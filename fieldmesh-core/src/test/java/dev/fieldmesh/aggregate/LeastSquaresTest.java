package dev.fieldmesh.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.AverageOptions;
import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.graph.Generators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
    private static final Map<String, Function<List<BigDecimal>, BigDecimal>> TERMS = Map.of(
            "a", row -> row.get(1),
            "b", row -> row.get(2),
            "a^2", row -> row.get(1).pow(2),
            "b^3*a", row -> row.get(2).pow(3).multiply(row.get(1)));

    @Test
    void fitsMatchProjectionInPlainFractions() {
        SplittableRandom random = new SplittableRandom(20);
        List<List<String>> formulas = List.of(List.of("a", "b"), List.of("b", "a", "a^2"), List.of("b^3*a"));
        int solved = 0;
        for (int trial = 0; trial < 150; trial++) {
            int size = 1 + random.nextInt(10);
            Readings readings = Plain.table(random, size, "y", "a", "b");
            List<String> terms = formulas.get(random.nextInt(formulas.size()));
            Statistic<Fit> statistic = Statistics.fit("y ~ " + String.join(" + ", terms));
            Optional<Fit> fit = Fieldmesh.average(
                            Samples.connected(random, size, 2),
                            readings,
                            Plain.options(trial, size).withStatistics(List.of(statistic)))
                    .answers()
                    .of(statistic)
                    .value();
            List<List<BigDecimal>> rows = IntStream.range(0, size)
                    .mapToObj(row -> IntStream.range(0, 3)
                            .boxed()
                            .flatMap(column -> readings.value(row, column).stream())
                            .toList())
                    .filter(row -> row.size() == 3)
                    .toList();
            List<List<Fraction>> columns = new ArrayList<>(List.of(Collections.nCopies(rows.size(), Plain.of(1))));
            terms.forEach(term -> columns.add(
                    rows.stream().map(TERMS.get(term)).map(Plain::of).toList()));
            assertThat(fit.isPresent()).isEqualTo(basis(columns).size() == columns.size());
            if (fit.isPresent()) {
                solved++;
                compare(fit.get(), rows, columns);
            }
        }
        assertThat(solved).isBetween(50, 120);
    }

    /** A coefficient is the response's share of the part of its column that the other columns lack. */
    private static void compare(Fit fit, List<List<BigDecimal>> rows, List<List<Fraction>> columns) {
        List<Fraction> response = rows.stream().map(row -> Plain.of(row.get(0))).toList();
        List<Fraction> residuals = Plain.rest(response, basis(columns));
        Fraction residual = Plain.dot(residuals, residuals);
        List<Fraction> centred = Plain.rest(response, columns.subList(0, 1));
        Optional<Fraction> noise = Optional.of(rows.size() - columns.size())
                .filter(freedom -> freedom > 0)
                .map(freedom -> Plain.over(residual, Plain.of(freedom)));
        assertThat(fit.count()).isEqualTo(rows.size());
        assertThat(fit.residualDeviation().map(SquareRoot::square)).isEqualTo(noise);
        assertThat(fit.rSquared())
                .isEqualTo(Optional.of(Plain.dot(centred, centred))
                        .filter(total -> !total.equals(Plain.ZERO))
                        .map(total -> Plain.minus(Plain.of(1), Plain.over(residual, total))));
        assertThat(fit.predict(Map.of("a", rows.get(0).get(1), "b", rows.get(0).get(2))))
                .isEqualTo(Plain.minus(response.get(0), residuals.get(0)));
        for (int term = 0; term < columns.size(); term++) {
            List<List<Fraction>> others = new ArrayList<>(columns);
            List<Fraction> own = Plain.rest(others.remove(term), basis(others));
            Fit.Coefficient coefficient = fit.coefficients().get(term);
            assertThat(coefficient.value()).isEqualTo(Plain.over(Plain.dot(own, response), Plain.dot(own, own)));
            assertThat(coefficient.standardError().map(SquareRoot::square))
                    .isEqualTo(noise.map(square -> Plain.over(square, Plain.dot(own, own))));
        }
    }

    private static List<List<Fraction>> basis(List<List<Fraction>> columns) {
        List<List<Fraction>> basis = new ArrayList<>();
        for (List<Fraction> column : columns) {
            List<Fraction> rest = Plain.rest(column, basis);
            if (!Plain.dot(rest, rest).equals(Plain.ZERO)) {
                basis.add(rest);
            }
        }
        return basis;
    }

    private static Fit fit(String formula) {
        Readings.Builder table = Readings.builder(
                        "test", List.of("y", "wind speed", "a+b", "b", "twice", "one", "zero"))
                .byOrder();
        for (String row : List.of("1 0 3 5 11 1 0", "3 1 1 2 5 1 0", "5 2 4 7 15 1 0", "7 3 1 1 3 1 0")) {
            table.row("", 0, Plain.decimals(row).toArray(BigDecimal[]::new));
        }
        Statistic<Fit> statistic = Statistics.fit(formula);
        return Fieldmesh.average(
                        Generators.of("ring:4"),
                        table.build(),
                        AverageOptions.defaults().withStatistics(List.of(statistic)))
                .answers()
                .of(statistic)
                .orElseThrow();
    }

    @Test
    void formulasTakeAnyNameAndReadBackAsTheyArePrinted() {
        Fit fit = fit(" y~1+wind speed + `a+b` : b * b ");
        assertThat(fit).hasToString("Fit[y ~ wind speed + `a+b`*b^2: intercept = 1, wind speed = 2, `a+b`*b^2 = 0]");
        assertThat(fit(fit.formula())).isEqualTo(fit);
        assertThat(fit("y ~ 1")).hasToString("Fit[y ~ 1: intercept = 4]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y ~ b + wind speed + twice  | "twice" depends linearly on "intercept", "b".
            y ~ b + b                   | "b" depends linearly on "b".
            y ~ b + one                 | "one" is constant
            y ~ zero + b                | "zero" is always 0
            y ~ b + b^2 + b^3 + b^4     | only 4 rows have a value for each of "y", "b"
            """)
    void aFitWithoutASingleAnswerNamesTheTerms(String formula, String reason) {
        assertThatThrownBy(() -> fit(formula))
                .isInstanceOfSatisfying(
                        NoAnswerException.class,
                        failure -> assertThat(failure.proved()).isTrue())
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "y",
                "y ~",
                "~ b",
                "y = b",
                "y ~ b +",
                "y ~ b ~ b",
                "y ~ b^",
                "y ~ b^0",
                "y ~ b^-1",
                "y ~ b^0.5",
                "y ~ b^2^2",
                "y ~ b**2",
                "y ~ 0 + b",
                "y ~ b + -1",
                "y ~ 2*b",
                "y ~ `b",
                "y ~ `b` b",
                "y^2 ~ b",
                "y ~ b^21",
                "y ~ b^11*y^10",
                "y ~ b^99999999999999999999"
            })
    void aFormulaThatCouldBeMisreadIsRefused(String formula) {
        assertThatThrownBy(() -> Statistics.fit(formula)).isInstanceOf(BadInputException.class);
    }
}
