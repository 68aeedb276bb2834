package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** NIST's Statistical Reference Datasets, with one observation for each agent, against the values in their own files. */
class CertifiedValuesTest {
    /** The data of every set starts after this many lines. */
    private static final int HEAD = 60;

    @TempDir
    Path folder;

    private String head = "";

    @ParameterizedTest
    @ValueSource(strings = {"Mavro", "Michelso", "NumAcc1", "NumAcc3", "PiDigits"})
    void meansAndDeviationsHaveAllFifteenDigits(String name) throws IOException {
        for (Outcome outcome : openAndPrivate(name, "y", "--stats", "deviation")) {
            compare("ybar:", outcome.text("columns", 0, "mean"));
            compare("n-1\\) +s:", outcome.text("columns", 0, "deviation"));
        }
    }

    @ParameterizedTest
    @CsvSource({"Norris, 1, 1", "Longley, 6, 1", "Wampler1, 1, 5", "Filip, 1, 10"})
    void fitsHaveAllFifteenDigits(String name, int variables, int degree) throws IOException {
        List<String> columns =
                IntStream.rangeClosed(1, variables).mapToObj(i -> "x" + i).toList();
        List<String> terms = columns.stream()
                .flatMap(column -> IntStream.rangeClosed(1, degree).mapToObj(power -> column + "^" + power))
                .toList();
        for (Outcome outcome :
                openAndPrivate(name, "y," + String.join(",", columns), "--fit", "y ~ " + String.join(" + ", terms))) {
            for (int term = 0; term <= terms.size(); term++) {
                compare("^ +B" + term, outcome.text("fit", "coefficients", term, "value"));
                compare("^ +B" + term + " +\\S+", outcome.text("fit", "coefficients", term, "standard_error"));
            }
            compare("Standard Deviation", outcome.text("fit", "residual_deviation"));
            compare("R-Squared", outcome.text("fit", "r_squared"));
            compare("^Regression +\\d+", outcome.text("fit", "explained_sum_of_squares"));
            compare("^Residual +\\d+", outcome.text("fit", "residual_sum_of_squares"));
            if (head.contains("Infinity")) {
                assertThat(outcome.json("fit", "f_statistic")).isNull();
            } else {
                compare("^Regression +\\d+ +\\S+ +\\S+", outcome.text("fit", "f_statistic"));
            }
        }
    }

    private List<Outcome> openAndPrivate(String name, String columns, String flag, String value) throws IOException {
        List<String> lines = Files.readAllLines(Outside.shared("data/nist/" + name + ".dat"));
        head = String.join("\n", lines.subList(0, HEAD));
        List<String> rows = new ArrayList<>(List.of("agent," + columns));
        lines.stream()
                .skip(HEAD)
                .filter(line -> !line.isBlank())
                .forEach(line -> rows.add((rows.size() - 1) + "," + line.strip().replaceAll("\\s+", ",")));
        Path table = Files.write(folder.resolve("readings.csv"), rows);
        String network = "tree:" + (rows.size() - 1);
        return List.of(
                Outcome.of("average", network, table, flag, value, "--json").expect(0),
                Outcome.of("average", network, table, flag, value, "--json", "--private")
                        .expect(0, "masked"));
    }

    /** The certified value is the number that follows the pattern. */
    private void compare(String pattern, String found) {
        Matcher certified =
                Pattern.compile("(?m)" + pattern + " +(-?[0-9][-+.E0-9]*)").matcher(head);
        assertThat(certified.find()).as(pattern).isTrue();
        assertThat(new BigDecimal(found).round(new MathContext(15)))
                .as(pattern)
                .isEqualByComparingTo(certified.group(1));
    }
}
