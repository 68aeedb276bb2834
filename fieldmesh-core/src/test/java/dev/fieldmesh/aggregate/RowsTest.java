package dev.fieldmesh.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.AverageOptions;
import dev.fieldmesh.AverageRun;
import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Cost;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the results for many rows beside plain fractions. */
class RowsTest {
    private static final List<String> COLUMNS = List.of("x", "y");
    private static final List<BigDecimal> EDGES = Plain.decimals("-1 0 2.5");

    private record Row(String agent, List<String> key, BigDecimal... values) {}

    @Test
    void everyGroupHasWhatPlainFractionsGive() {
        for (int trial = 0; trial < 150; trial++) {
            SplittableRandom random = new SplittableRandom(trial);
            Topology network = Generators.of((trial % 2 == 0 ? "geometric:" : "tree:") + random.nextInt(2, 14));
            List<String> keys = List.of("room", "shift").subList(0, random.nextInt(3));
            List<Row> rows = rows(random, network, keys.size());
            // A private run refuses quantiles.
            boolean ordered = trial % 4 == 0 && trial % 3 != 2;
            List<Statistic<?>> asked = new ArrayList<>(List.of(Statistics.variance(), Statistics.histogram(EDGES)));
            if (ordered) {
                asked.addAll(List.of(Statistics.min(), Statistics.max(), Statistics.median(), Statistics.named("p90")));
            }
            Method method = List.of(Method.AUTO, Method.ECHO, Method.GATHER, Method.FOLD)
                    .get(random.nextInt(4));
            AverageRun run = Fieldmesh.average(
                    network,
                    of(rows, COLUMNS).groupedBy(keys),
                    AverageOptions.defaults()
                            .withDesign(DesignOptions.defaults().withMethod(method))
                            .withPrivacy(trial % 3 == 2)
                            .withStatistics(asked));

            check(run.averages().columns(), run.answers(), rows, ordered, "trial " + trial);
            Map<List<String>, List<Row>> byKey =
                    rows.stream().filter(row -> !keys.isEmpty()).collect(Collectors.groupingBy(Row::key));
            assertThat(run.groups())
                    .map(group -> List.copyOf(group.key().values()))
                    .containsExactlyElementsOf(byKey.keySet().stream()
                            .sorted(Comparator.comparing(List::toString))
                            .toList());
            for (Group group : run.groups()) {
                check(
                        group.columns(),
                        group.answers(),
                        byKey.get(List.copyOf(group.key().values())),
                        ordered,
                        "trial " + trial + " " + group.key());
            }
        }
    }

    @Test
    void weightsAndFitsAreThoseOfOneAgentForEachRow() {
        for (int trial = 0; trial < 40; trial++) {
            SplittableRandom random = new SplittableRandom(trial);
            Topology network = Generators.of("ring:" + random.nextInt(3, 8));
            boolean weighted = trial % 2 == 0;
            List<Row> rows = rows(random, network, 1).stream()
                    .map(row -> new Row(
                            row.agent,
                            row.key,
                            row.values[0],
                            weighted ? BigDecimal.valueOf(random.nextInt(1, 90), 1) : row.values[1]))
                    .toList();
            Statistic<Fit> fit = Statistics.fit("y ~ x");
            AverageOptions options = AverageOptions.defaults()
                    .withPrivacy(trial % 3 == 2)
                    .withStatistics(weighted ? List.of() : List.of(fit));
            Rows log = of(rows, COLUMNS).groupedBy(List.of("room"));
            for (Group group : Fieldmesh.average(network, weighted ? log.withWeightsLast() : log, options)
                    .groups()) {
                Readings.Builder spread = Readings.builder("test", COLUMNS).byOrder();
                List<Row> own = rows.stream()
                        .filter(row -> row.key.get(0).equals(group.key().get("room")))
                        .toList();
                own.forEach(row -> spread.row("", 0, row.values));
                if (IntStream.range(0, 2)
                        .allMatch(column -> !column(own, column).isEmpty())) {
                    AverageRun twin = Fieldmesh.average(
                            Generators.of("path:" + own.size()),
                            weighted ? spread.build().withWeightsLast() : spread.build(),
                            options.withPrivacy(false));
                    assertThat(group.columns())
                            .as("trial %d", trial)
                            .isEqualTo(twin.averages().columns());
                    if (!weighted) {
                        assertThat(group.answers().of(fit).value())
                                .as("trial %d", trial)
                                .isEqualTo(twin.answers().of(fit).value());
                    }
                }
            }
        }
    }

    @Test
    void thePrimeFitsTheRowsAndNotTheAgents() {
        Rows log = of(Collections.nCopies(50_000, new Row("0", List.of(), BigDecimal.TEN)), List.of("x"));
        AverageOptions options = AverageOptions.defaults()
                .withRange(BigDecimal.ZERO, BigDecimal.TEN)
                .withDecimals(0);
        AverageRun run = Fieldmesh.average(Generators.of("path:3"), log, options);
        assertThat(run.averages().columns().get(0).sum()).isEqualByComparingTo("500000");
        assertThat(run.primes()).allMatch(prime -> prime > 500_000);
    }

    @Test
    void groupsShareTheRoundsAndPayInBits() {
        Topology network = Generators.of("grid:3x3");
        List<Row> rows = IntStream.range(0, 360)
                .mapToObj(
                        row -> new Row(network.agents().get(row % 9), List.of("g" + row % 20), BigDecimal.valueOf(row)))
                .toList();
        Cost grouped = Fieldmesh.average(
                        network, of(rows, List.of("x")).groupedBy(List.of("room")), AverageOptions.defaults())
                .averages()
                .cost();
        Cost whole = Fieldmesh.average(
                        network,
                        of(
                                rows.stream()
                                        .map(row -> new Row(row.agent, List.of(), row.values))
                                        .toList(),
                                List.of("x")),
                        AverageOptions.defaults())
                .averages()
                .cost();
        assertThat(grouped.rounds()).isEqualTo(whole.rounds());
        assertThat(grouped.messages()).isEqualTo(whole.messages());
        assertThat(grouped.bits()).isGreaterThan(10 * whole.bits());
    }

    private static void check(List<Average> averages, Answers answers, List<Row> rows, boolean ordered, String place) {
        for (int column = 0; column < COLUMNS.size(); column++) {
            List<BigDecimal> values = column(rows, column);
            String name = COLUMNS.get(column);
            Fraction sum = values.stream().map(Plain::of).reduce(Plain.ZERO, Plain::plus);
            assertThat(averages.get(column).count()).as(place).isEqualTo(values.size());
            assertThat(averages.get(column).mean())
                    .as(place)
                    .isEqualTo(values.stream().findAny().map(any -> Plain.over(sum, Plain.of(values.size()))));
            assertThat(answers.of(Statistics.variance(), name).value())
                    .as(place)
                    .isEqualTo(Plain.variance(values));
            if (!values.isEmpty()) {
                assertThat(answers.of(Statistics.histogram(EDGES), name)
                                .value()
                                .orElseThrow()
                                .bins())
                        .as(place)
                        .allMatch(bin -> bin.count()
                                == values.stream()
                                        .filter(value -> bin.from()
                                                        .map(edge -> value.compareTo(edge) >= 0)
                                                        .orElse(true)
                                                && bin.to()
                                                        .map(edge -> value.compareTo(edge) < 0)
                                                        .orElse(true))
                                        .count());
            }
            if (ordered) {
                Map.of(
                                Statistics.min(),
                                0,
                                Statistics.median(),
                                500,
                                Statistics.percentile(BigDecimal.valueOf(90)),
                                900,
                                Statistics.max(),
                                1000)
                        .forEach((statistic, tenths) -> assertThat(
                                        answers.of(statistic, name).value().map(Plain::of))
                                .as(place)
                                .isEqualTo(Plain.percentile(values, tenths)));
            }
        }
    }

    private static List<BigDecimal> column(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> row.values[column])
                .filter(Objects::nonNull)
                .toList();
    }

    /** The first row has no gap, so that no column is empty. */
    private static List<Row> rows(SplittableRandom random, Topology network, int keys) {
        int count = random.nextInt(1, 60);
        Readings table = Plain.table(random, count, "x", "y");
        return IntStream.range(0, count)
                .mapToObj(row -> new Row(
                        network.agents().get(random.nextInt(network.size())),
                        random.ints(keys, 0, 3).mapToObj(key -> "k" + key).toList(),
                        IntStream.range(0, 2)
                                .mapToObj(column -> table.value(row, column).orElse(row == 0 ? BigDecimal.ONE : null))
                                .toArray(BigDecimal[]::new)))
                .toList();
    }

    private static Rows of(List<Row> rows, List<String> columns) {
        return Rows.of(
                "test", columns, receiver -> rows.forEach(row -> receiver.row(row.agent, row.key, 0, row.values)));
    }
}
