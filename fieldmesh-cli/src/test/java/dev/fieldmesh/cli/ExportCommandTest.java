package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.Composition;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.matrix.MatrixFile;
import dev.fieldmesh.io.plan.PlanFile;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Summation;
import dev.fieldmesh.simulation.internal.Run;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
    private static final Path RESOURCES = Path.of("fieldmesh-cli/src/test/resources/export");
    private static final long WIDE = (1L << 61) - 1;
    private static final List<String> NAMES = List.of(
            "</script><b>x",
            "a\"b\\c",
            "*/",
            "=1+1",
            "??/",
            "@PRIME@ fieldmesh_ &amp;",
            "Z\u00fcrich,=2;=3",
            "\ud83d\udce1");

    @TempDir
    Path folder;

    private static Plan designed(Method method, long prime) {
        Topology network = Generators.of("grid:2x4");
        DesignOptions options = DesignOptions.defaults()
                .withMethod(method)
                .withPrime(prime)
                .withGoal(method == Method.LEADER ? Goal.CONSENSUS : Goal.AVERAGE);
        return Fieldmesh.design(network, options).orElseThrow().plan().toBuilder()
                .agents(NAMES)
                .build();
    }

    private Path saved(Plan plan) {
        Path file = folder.resolve("plan.json");
        PlanFile.write(plan, file);
        return file;
    }

    private Path exported(Plan plan, String name, Object... options) {
        Outcome.of(Stream.concat(Stream.of("export", saved(plan), "-o", folder.resolve(name)), Stream.of(options))
                        .toArray())
                .expect(0);
        return folder.resolve(name);
    }

    private String compiledAndRun(Path source, long... readings) throws Exception {
        Path program = folder.resolve("program");
        Programs.run(
                Outside.program("gcc"),
                "-std=c99",
                "-pedantic",
                "-Wall",
                "-Wextra",
                "-Wconversion",
                "-Werror",
                "-fsanitize=address,undefined",
                "-fno-sanitize-recover=all",
                "-I",
                folder,
                source,
                "-o",
                program);
        return Programs.run(
                Stream.concat(Stream.of(program), Arrays.stream(readings).boxed())
                        .toArray());
    }

    static Stream<Plan> plans() {
        Plan cameras = Verifier.averagingPlan(
                MatrixFile.parse("[0 4 2 0; 1 1 0 4; 0 0 2 4; 0 1 2 3]", PrimeField.of(5)),
                NAMES.subList(0, 4),
                1,
                Effort.unlimited());
        Plan pair = Verifier.averagingPlan(
                SparseMatrix.of(PrimeField.of(WIDE), new long[][] {{1L << 60, 1L << 60}, {1L << 60, 1L << 60}}),
                NAMES.subList(0, 2),
                1,
                Effort.unlimited());
        return Stream.concat(
                Stream.of(Method.ECHO, Method.FOLD, Method.GATHER, Method.LEADER)
                        .flatMap(method -> Stream.of(designed(method, 251), designed(method, WIDE))),
                Stream.of(
                        fastest(Method.ECHO),
                        fastest(Method.GATHER),
                        cameras,
                        pair,
                        Composition.of(List.of(cameras, cameras)),
                        designed(Method.FOLD, 65_521),
                        designed(Method.FOLD, 4_294_967_291L),
                        Fieldmesh.design(Generators.of("debruijn:2x3")),
                        Fieldmesh.design(Generators.of("ring:5", true, 1)),
                        Fieldmesh.design(Generators.of("path:1"))));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void compiledCReproducesTheEngineInEveryRound(Plan plan) throws Exception {
        int size = plan.agents().size();
        long[] readings =
                new SplittableRandom(size).longs(size, 0, plan.field().prime()).toArray();
        List<String> expected = new ArrayList<>(plan.agents());
        Run run = Run.fromReadings(plan, 1, (agent, column) -> readings[agent]);
        for (int round = 0; round <= plan.rounds(); round++) {
            expected.add(
                    Arrays.toString(run.advanceTo(round, Effort.unlimited(), "").column(0, size)));
        }
        expected.add(Collections.nCopies(size, Summation.inMemory().sum(plan, readings, 1, Effort.unlimited())[0])
                .toString());
        exported(plan, "plan.h");
        assertThat(compiledAndRun(RESOURCES.resolve("network.c"), readings).lines())
                .containsExactlyElementsOf(expected);
    }

    @Test
    void compiledCSumsSignedReadingsInTheSmallestTypes() throws Exception {
        Outcome.of("design", "path:3", "--range", "-40..85", "--decimals", 1, "-o", folder.resolve("range.json"))
                .expect(0);
        Path header = exported(PlanFile.read(folder.resolve("range.json")), "plan.h");
        assertThat(header)
                .content()
                .contains("uint16_t fieldmesh_value;", "uint8_t fieldmesh_index;", "int16_t fieldmesh_total;")
                .doesNotContain("double", "alloc");
        assertThat(compiledAndRun(RESOURCES.resolve("network.c"), -400, -215, 33))
                .endsWith("sum -582\n");
    }

    @Test
    void headersOfSingleAgentsWorkTogether() throws Exception {
        Plan plan = Fieldmesh.design(
                        Generators.of("path:2"), DesignOptions.defaults().withMethod(Method.GATHER))
                .orElseThrow()
                .plan();
        exported(plan, "west.h", "--agent", 0, "--prefix", "west");
        exported(plan, "east.h", "--agent", 1, "--prefix", "east");
        Path source = Files.writeString(folder.resolve("pair.c"), """
                #include <stdio.h>
                #include "west.h"
                #include "east.h"
                int main(void) {
                    west_state w;
                    east_state e;
                    if (west_start(&w, 1, 0) || east_start(&e, 0, 0) || !west_start(&w, 0, 40) || !east_start(&e, 1, 2)) return 1;
                    while (!west_done(&w)) {
                        west_value to_west = east_outbox_size(&e) ? e.slots[east_outbox(&e, 0).slot] : 999;
                        east_value to_east = west_outbox_size(&w) ? w.slots[west_outbox(&w, 0).slot] : 999;
                        west_step(&w, &to_west);
                        east_step(&e, &to_east);
                    }
                    printf("%d %d", (int)west_result(&w), (int)east_result(&e));
                }
                """);
        assertThat(compiledAndRun(source)).isEqualTo("42 42");
    }

    @ParameterizedTest
    @ValueSource(longs = {251, WIDE})
    void tablesReadBackAsTheSameMatrix(long prime) {
        Plan plan = designed(Method.FOLD, prime);
        for (String name : List.of("a.mtx", "a.csv")) {
            assertThat(MatrixFile.read(exported(plan, name), plan.field()))
                    .isEqualTo(plan.matrix().orElseThrow());
        }
        assertThat(folder.resolve("a.mtx"))
                .content(StandardCharsets.UTF_8)
                .contains("% prime: " + prime, "% 3 " + plan.inputScale(2) + " */\n");
        assertThat(folder.resolve("a.csv"))
                .content(StandardCharsets.UTF_8)
                .contains("# prime," + prime, "# owners,</script><b>x,\"a\"\"b\\c\",*/,'=1+1,");
    }

    @Test
    void sciPyOpensEveryFileAndFindsExactNumbers() throws Exception {
        Plan small = designed(Method.ECHO, 251);
        Plan wide = designed(Method.FOLD, WIDE);
        Plan schedule = designed(Method.GATHER, 251);
        List<Outcome> found = Programs.run(
                        Programs.pythonWith("scipy"),
                        RESOURCES.resolve("read_back.py"),
                        exported(wide, "a.mtx"),
                        exported(wide, "a.csv"),
                        exported(small, "a.mat"),
                        exported(wide, "b.mat"),
                        exported(schedule, "c.mat"),
                        exported(schedule, "c.mtx", "--round", 2))
                .lines()
                .map(line -> new Outcome(0, line, ""))
                .toList();
        assertThat(found.get(0).text("A")).isEqualTo(found.get(1).text("A")).isEqualTo(rows(wide));
        assertThat(found.get(2).text("A")).isEqualTo(rows(small));
        assertThat(found.get(2).json("agents")).isEqualTo(NAMES);
        assertThat(found.get(2).number("owners", NAMES.size())).isEqualTo(small.owner(NAMES.size()) + 1);
        assertThat(found.get(3).out()).doesNotContain("\"A\"");
        assertThat(found.get(3).number("prime", 0)).isEqualTo(WIDE);
        assertThat(found.get(3).number("input_scale", 5)).isEqualTo(wide.inputScale(5));
        List<List<Long>> entries = new ArrayList<>();
        wide.forEachWeight(0, (row, column, weight) -> entries.add(List.of(row + 1L, column + 1L, weight)));
        assertThat(found.get(3).text("entries")).isEqualTo(entries.toString());
        long[] state = {1, 2, 3, 4, 5, 6, 7, 8};
        for (int round = 0; round < schedule.rounds(); round++) {
            state = MatrixFile.parse(found.get(4).text("steps", round), schedule.field())
                    .times(state);
        }
        assertThat(state).containsOnly(36);
        assertThat(found.get(5).text("A")).isEqualTo(found.get(4).text("steps", 1));
    }

    private static String rows(Plan plan) {
        return Arrays.deepToString(plan.matrix().orElseThrow().expanded().toRows());
    }

    @Test
    void graphvizShowsEveryNameAndWeightAsWritten() throws Exception {
        Plan plan = designed(Method.ECHO, 251);
        Outcome drawn =
                new Outcome(0, Programs.run(Outside.program("dot"), "-q", "-Tjson", exported(plan, "a.dot")), "");
        for (int agent = 0; agent < NAMES.size() - 1; agent++) {
            assertThat(drawn.text("objects", agent, "_ldraw_", 2, "text")).isEqualTo(NAMES.get(agent));
        }
        assertThat((List<?>) drawn.json("edges")).hasSize((int) plan.weightCount());
    }

    @Test
    void saysWhatAFormatCannotHold() {
        Path wide = saved(designed(Method.FOLD, WIDE));
        Outcome.of("export", wide, "-o", folder.resolve("a.mat")).expect(0, "there is no A");
        Outcome.of("export", wide, "--to", "csv").expect(0, "15 digits");
        Outcome.of("export", wide, "--to", "mtx").expect(0, "overflow");
        Outcome.of("export", saved(designed(Method.FOLD, Integer.MAX_VALUE)), "-o", folder.resolve("a.mat"))
                .expect(0, "can round");
        Plan small = designed(Method.ECHO, 251);
        assertThat(Outcome.of("export", saved(small), "-o", folder.resolve("a.mat"))
                        .error())
                .isEmpty();
        Outcome.of("export", saved(small.toBuilder().maskLinks(small.links()).build()), "--to", "c")
                .expect(0, "no masks");
        Outcome.of(
                        "export",
                        saved(small.toBuilder()
                                .encoding(new Encoding(BigDecimal.ZERO, BigDecimal.TEN, 1))
                                .build()),
                        "--to",
                        "c")
                .expect(0, "do not fit");
    }

    @Test
    void refusesWithARemedyAndWritesNothing() {
        Path schedule = saved(designed(Method.GATHER, 251));
        Outcome.of("export", schedule, "-o", folder.resolve("a.mtx")).expect(2, "--round N");
        assertThat(folder.resolve("a.mtx")).doesNotExist();
        Outcome.of("export", schedule).expect(2, "--to");
        Outcome.of("export", schedule, "--to", "mat").expect(2, "-o");
        Outcome.of("export", schedule, "--to", "csv", "--round", 99).expect(2, "no round 99");
        Outcome.of("export", schedule, "--to", "c", "--agent", "nobody").expect(2, "no agent \"nobody\"");
        Outcome.of("export", schedule, "--to", "c", "--prefix", "a-b").expect(2, "\"a-b\"");
        Outcome.of(
                        "export",
                        saved(designed(Method.ECHO, 251).toBuilder().rounds(1).build()),
                        "--to",
                        "c")
                .expect(1, "do not agree");
    }

    @Test
    void aScheduleOfNoRoundsIsTheIdentity() {
        Path plan = folder.resolve("one.json");
        Outcome.of("design", "path:1", "--method", "gather", "-o", plan).expect(0);
        assertThat(Outcome.of("export", plan, "--to", "mtx").expect(0).out()).endsWith("\n1 1 1\n1 1 1\n");
        assertThat(Outcome.of("export", plan, "--to", "csv").expect(0).out().lines())
                .contains("# rounds,0")
                .endsWith("1");
    }

    private static Plan fastest(Method method) {
        return PlannedNetwork.design(
                        Generators.of("ring:10"),
                        DesignOptions.defaults()
                                .withMethod(method)
                                .withFastest(true)
                                .withPrime(251))
                .plan();
    }
}
