package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsCommandTest {
    private static final String TABLE = "agent,x,y,w\n0,-1.5,1,1\n1,0,4,2\n2,2.5,9,0.5\n3,2.5,,3\n4,10,24,1\n";

    private static Outcome average(Object... options) {
        return Outcome.withInput(
                TABLE,
                Stream.concat(Stream.of("average", "complete:5", "-"), Stream.of(options))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--method echo",
                "--method fold",
                "--method gather",
                "--method classic",
                "--prime 7",
                "--transport udp"
            })
    void everyMethodAndTransportGivesTheSameStatistics(String choice) {
        String[] words = choice.split(" ");
        Outcome outcome = average(
                        "--stats",
                        "variance,deviation,min",
                        "--stats",
                        "max,median,p95",
                        "--histogram",
                        "-1,2.5",
                        "--fit",
                        "y ~ x",
                        "--json",
                        words[0],
                        words[1])
                .expect(0);
        assertThat(Stream.of("variance", "variance_exact", "deviation", "min", "max", "median", "p95")
                        .map(key -> outcome.text("columns", 0, key)))
                .containsExactly("19.575", "783/40", "4.4243643611257878", "-1.5", "10", "2.5", "8.5");
        assertThat(outcome.text("columns", 0, "histogram"))
                .isEqualTo("[{from=null, to=-1, count=1}, {from=-1, to=2.5, count=1}, {from=2.5, to=null, count=3}]");
        assertThat(outcome.text("fit", "coefficients"))
                .isEqualTo(
                        "[{name=intercept, value=4, exact=4, standard_error=0}, {name=x, value=2, exact=2, standard_error=0}]");
        assertThat(outcome.number("fit", "count")).isEqualTo(4);
        assertThat(outcome.number("passes")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--method echo", "--method fold", "--method gather", "--method classic", "--transport udp"})
    void privateSumsTakeSeveralPrimesByEveryMethodAndTransport(String choice) {
        String[] words = choice.split(" ");
        Outcome outcome = average(
                        "--stats", "variance", "--private", "--range", "-1e9..1e9", "--json", words[0], words[1])
                .expect(0);
        assertThat(outcome.text("columns", 0, "variance_exact")).isEqualTo("783/40");
        assertThat((List<?>) outcome.json("primes")).hasSize(2);
        assertThat(outcome.number("passes")).isEqualTo(2);
    }

    @Test
    void tooFewReadingsGiveNullAndAReason() {
        Outcome outcome = Outcome.withInput(
                        "agent,x\n0,5\n", "average", "path:2", "-", "--stats", "variance,median", "--json")
                .expect(0);
        assertThat(outcome.json("columns", 0, "variance")).isNull();
        assertThat(outcome.json("columns", 0, "variance_exact")).isNull();
        assertThat(outcome.text("columns", 0, "reasons", "variance")).contains("2 readings");
        assertThat(outcome.text("columns", 0, "median")).isEqualTo("5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --stats;varaince                        | Did you mean "variance"?
            --stats;p101                            | from p0 to p100
            --stats;min,,max                        | Give --stats any of
            --histogram;0,10,10                     | in rising order
            --histogram;0,ten                       | is no number
            --fit;y ~ z                             | Name one of "x", "y", "w"
            --fit;y ~ x +                           | needs the name of a column at its end
            --fit;y ~ x^21                          | limit of the power 20
            --fit;y ~ x^20;--decimals;200           | the limit is 5,000
            --fit;y ~ x^9+x^8+x^7;--decimals;250    | the limit is 12,000
            --stats;median;--private                | Leave out --private, or ask for a --histogram
            --stats;variance;--private;--prime;1009 | Or give neither --prime nor --plan
            --stats;variance;--weight-column;w      | leave out --weight-column
            --weight-range;0..5                     | give --weight-column
            --weight-range;5;--weight-column;w      | --weight-range is "5"
            --weight-range;-1..5;--weight-column;w  | start at 0 or more
            --weight-range;0..2;--weight-column;w   | The weight 3 is outside the range 0.0..2.0. Correct it, or use a wider --weight-range
            """)
    void badInputNamesItsRemedy(String options, String remedy) {
        assertThat(average((Object[]) options.split(";")).expect(2, remedy).out())
                .isEmpty();
    }

    @Test
    void tooManyBinsOrTermsAreRefused() {
        average(
                        "--histogram",
                        IntStream.rangeClosed(0, 1000)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(",")))
                .expect(2, "from 1 to 1,000");
        average("--fit", "y ~ x" + " + x".repeat(32)).expect(2, "limit of 32 terms");
    }

    @Test
    void aFitWithoutASingleAnswerIsASoundNo() {
        assertThat(average("--fit", "w ~ x + y", "--json").expect(1).text("reason"))
                .contains("\"y\" depends linearly on \"intercept\", \"x\"");
        average("--fit", "y ~ x + x^2 + x^3 + w").expect(1, "5 coefficients", "only 4 rows");
    }

    @Test
    void privateWeightsAskOnlyForTheRangeThatIsMissing() {
        assertThat(average("--private", "--range", "-10..100", "--weight-column", "w")
                        .expect(0, "with --weight-range")
                        .error())
                .doesNotContain("with --range");
        Outcome declared = average(
                        "--private", "--range", "-10..100", "--weight-column", "w", "--weight-range", "0..5", "--json")
                .expect(0);
        assertThat(declared.error()).doesNotContain("Declare");
        assertThat(declared.text("columns", 0, "mean_exact")).isEqualTo("23/10");
        // The five agents' products lie from -50.00 to 500.00, whatever the table holds.
        assertThat(declared.number("prime")).isEqualTo(275_003);
    }
}
