package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The questions that follow an answer: replaying it, listing what was counted, and choosing a leader. */
class NextQuestionsTest {
    private static final String PAIR = "examples/switching/first.txt examples/switching/second.txt --prime 7";

    @TempDir
    Path folder;

    /** Runs a line as a shell would split it. */
    private static Outcome run(String line, Object... more) {
        return Outcome.of(Stream.concat(
                        Pattern.compile("'([^']*)'|\\S+")
                                .matcher(line.replaceFirst("^fieldmesh ", ""))
                                .results()
                                .map(word -> word.group(word.group(1) == null ? 0 : 1)),
                        Stream.of(more))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PAIR,
                PAIR + " --order 2,1,2,1",
                PAIR + " --delays examples/switching/delays.csv",
                "'[2 1 1\n1 2 1\n1 1 2]' --prime 3",
                "'[1 0; 1 0]' '[0 1; 0 0]' --prime 5"
            })
    void thePrintedCommandReplaysTheWitness(String arguments) {
        Outcome check = run("check " + arguments + " --json").expect(1);
        assertThat(run("check " + arguments).out()).contains(check.text("replay") + "\n");
        Outcome replay = run(check.text("replay"), "--json").expect(0);
        assertThat(replay.json("states", 0)).isEqualTo(check.json("witness"));
        assertThat(replay.json("agreed_at")).isNull();
        assertThat(replay.json("period")).isNotNull();
    }

    @Test
    void aLongWitnessIsReplayedByItsSeed() throws IOException {
        // All copy the first agent, except the last, so about half of the random states fail.
        Path matrix = Files.writeString(
                folder.resolve("two leaders.txt"),
                IntStream.range(0, 80)
                        .mapToObj(row -> row < 79 ? "1" + " 0".repeat(79) : "0 ".repeat(79) + "1")
                        .collect(Collectors.joining("\n")));
        for (int seed = 1; seed <= 6; seed++) {
            Outcome check = run("check --prime 2 --json --seed " + seed, matrix).expect(1);
            assertThat(check.text("replay")).contains("--seed").doesNotContain("--state");
            assertThat(run(check.text("replay"), "--json").expect(0).json("states", 0))
                    .isEqualTo(check.json("witness"));
        }
    }

    @Test
    void anAgreementThatCanBeUndoneHasAWitness() {
        Outcome check = run("check '[1 0; 1 0]' '[0 0; 1 0]' --prime 5 --json").expect(1);
        assertThat(check.text("verdict")).isEqualTo("none");
        assertThat(check.number("disagrees_at")).isEqualTo(3);
        assertThat(run(check.text("replay"), "--json").text("states")).isEqualTo("[[1, 0], [1, 1], [1, 1], [0, 1]]");
    }

    @Test
    void aDelayIsCalledIdleOnlyIfNoMatrixUsesItsLink() {
        String delays = " --prime 5 --delays examples/switching/delays.csv";
        assertThat(run("check '[0 1; 0 1]' '[1 0; 1 0]'" + delays).error()).isEmpty();
        assertThat(run("check '[0 1; 0 1]' '[0 1; 0 1]'" + delays).error()).contains("changes nothing");
    }

    @Test
    void aBadOrderNamesThePlace() {
        run("check " + PAIR + " --order 1,0").expect(2, "position 2", "from 1 to 2");
        run("simulate " + PAIR + " --order 1,,2").expect(2, "position 2");
        run("simulate '[1]' --prime 3 --order 2").expect(2, "only matrix 1");
    }

    @Test
    void aValueThatKeepsChangingShowsItsCycle() {
        Outcome outcome = run("simulate '[2 0; 2 0]' --prime 5 --state 1,3 --json");
        assertThat(outcome.text("states")).isEqualTo("[[1, 3], [2, 2], [4, 4], [3, 3], [1, 1], [2, 2]]");
        assertThat(List.of(outcome.number("agreed_at"), outcome.number("period")))
                .containsExactly(1L, 4L);
        assertThat(run("simulate '[1 4; 1 4]' --prime 5 --state 1,3 --json").text("states"))
                .isEqualTo("[[1, 3], [3, 3], [0, 0]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--verbose", "--json"})
    void rowsAreStreamedUntilTheReaderLeaves(String flag) {
        StringBuilder read = new StringBuilder();
        Writer head = new Writer() {
            @Override
            public void write(char[] text, int offset, int length) throws IOException {
                if (read.length() > 1000) {
                    throw new IOException("Broken pipe");
                }
                read.append(text, offset, length);
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), new PrintWriter(head), new PrintWriter(new StringWriter()), false);
        // All these rows would neither fit in memory nor be over soon.
        assertThat(Main.run(terminal, "simulate", "[0 1; 1 0]", "--prime", "5", "--rounds", "2000000000", flag))
                .isEqualTo(3);
        assertThat(read).hasSizeGreaterThan(1000);
    }

    @Test
    void scalesAreExplained() {
        Path plan = folder.resolve("plan.json");
        run("design path:4 --method fold --prime 11 -o", plan).expect(0);
        Outcome json = run("check --json", plan).expect(0);
        List<Long> products = IntStream.range(0, 4)
                .mapToObj(agent -> json.number("pi", agent) * json.number("input_scale", agent) % 11)
                .distinct()
                .toList();
        assertThat(products).hasSize(1);
        assertThat(run("check", plan).out())
                .contains("Input scales", "which is " + products.get(0) + " for every agent");
    }

    @Test
    void eachListedMatrixCanBeChecked() {
        List<String> lines = run("count ring:4 --prime 5 --list")
                .expect(0, "20")
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(20).doesNotHaveDuplicates();
        lines.forEach(line ->
                assertThat(run("check --prime 5 --json", line).text("verdict")).isEqualTo("average"));
        assertThat((List<?>) run("count ring:4 --prime 5 --list --json").json("matrices"))
                .hasSize(20);
        run("count complete:6 --prime 5 --list").expect(2, "At most");
    }

    @Test
    void aCountTooLongToWriteOutIsStillKnown() {
        Outcome count = run("count complete:400 --prime 1000003 --json").expect(0);
        assertThat(List.of(count.text("formula"), count.text("complete"), count.text("fewest_rounds")))
                .containsExactly("1000003^" + 399 * 398, "true", "1");
    }

    @Test
    void remediesFitTheCase() {
        assertThat(run("design path:3 --directed --method echo --goal consensus")
                        .expect(1, "--method leader")
                        .error())
                .doesNotContain("Add a link");
        run("design path:3 --directed --leader 1").expect(1, "reaches \"0\"", "--leader 0");
        run("design path:3 --leader 7").expect(2, "not in the network");
        run("design path:3 --leader 1 --method echo").expect(2, "--method leader");
        run("design path:3 --leader 1 --goal average").expect(2, "--goal consensus");
        run("design complete:4 --method classic --no-self-loops").expect(1, "trace");
        run("design --agents 4 --no-self-loops").expect(1, "trace");
        run("check '[1]' --prime 4").expect(2, "only prime fields are supported");
    }
}
