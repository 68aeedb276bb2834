package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.network.TopologyFile;
import dev.fieldmesh.io.network.TopologyOptions;
import dev.fieldmesh.io.pose.HeadingsFile;
import dev.fieldmesh.io.pose.MeasurementsFile;
import dev.fieldmesh.io.readings.ReadingsFile;
import dev.fieldmesh.io.readings.ReadingsOptions;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Measurements;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever pandas and networkx write is read as the original, or refused. */
@Tag("slow")
class RealWritersTest {
    private static final String PYTHON = "/usr/bin/python3";
    private static final List<String> NAMINGS = List.of("numbers", "words", "spaces", "some-spaces", "tuples");
    private static final int[][] LINKS = {{0, 1}, {1, 2}, {1, 3}, {2, 3}, {3, 4}, {4, 5}, {0, 5}};
    private static final List<Integer> READINGS = List.of(90, 10, 20, 47, 5, 33);
    private static final List<Integer> HEADINGS = List.of(0, 30, 70, 115, 140, 20);

    /** Formats that are not read, and whose refusal must say which they are. */
    private static final Map<String, String> FOREIGN = Map.of(
            "html", "HTML", "xml", "XML", "tex", "LaTeX", "pickle", "pickle", "dta", "Stata", "npy", "NumPy", "s6",
            "sparse6");

    /** These must be read. The others lose something when they are written, or are meant for people. */
    private static final Pattern READABLE = Pattern.compile(
            "(numbers|words|spaces|some-spaces)/\\w+/(links|matrix|frame|indexed|unnamed-index|series|unnamed-series|angles|graph|weighted)[-\\w]*\\.([-\\w]+\\.)?(json|jsonl|csv|tsv|xlsx|gml|graphml|gexf|net|dot|g6)"
                    + "|(words|spaces|some-spaces)/readings/place.*(json|csv)|(numbers|words)/network/.*(adjlist|edgelist)|.*multiline.*");

    @TempDir
    static Path folder;

    private final List<String> faults = new ArrayList<>();

    @BeforeAll
    static void write() throws Exception {
        Outside.require(
                Files.isExecutable(Path.of(PYTHON))
                        && python("-c", "import pandas, networkx, openpyxl, pydot, pygraphviz, lxml, tabulate, jinja2")
                                == 0,
                "pandas and networkx with their writers");
        Path script = Path.of(RealWritersTest.class
                .getResource("/writers/write_everything.py")
                .toURI());
        assertThat(python(script.toString(), folder.toString()))
                .as(() -> "the script, which said: " + log())
                .isZero();
    }

    private static int python(String first, String second) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(PYTHON, first, second)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }

    private static String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Test
    void networks() throws IOException {
        each("network", 500, (file, names) -> {
            String name = file.getFileName().toString();
            // Under numbers, the headings 0,1 are byte for byte a first link, so the manual asks for the option.
            boolean headed = names.contains("0") && name.matches("unheaded.*bare\\.(csv|xlsx|txt)");
            Topology read = TopologyFile.read(
                    file, headed ? TopologyOptions.defaults().withHeader(true) : TopologyOptions.defaults());
            List<String> expected = name.contains("nameless") ? List.of("0", "1", "2", "3", "4", "5") : names;
            return List.of(links(network(expected)), links(read));
        });
    }

    @Test
    void readings() throws IOException {
        each("readings", 500, (file, names) -> {
            Topology network = network(names);
            Readings read = ReadingsFile.read(file, ReadingsOptions.defaults().withNetwork(network));
            Assignment rows = Assignment.of(read, network, false, note -> {});
            List<List<Integer>> columns = IntStream.range(0, read.columns().size())
                    .mapToObj(column -> IntStream.range(0, names.size())
                            .mapToObj(agent -> rows.value(agent, column))
                            .map(value -> value == null ? -1 : value.intValueExact())
                            .toList())
                    .toList();
            return List.of(List.of(READINGS), columns);
        });
    }

    @Test
    void angles() throws IOException {
        each(
                "angles",
                150,
                (file, names) -> List.of(
                        Stream.of(LINKS)
                                .map(link -> List.of(
                                        names.get(link[0]),
                                        names.get(link[1]),
                                        HEADINGS.get(link[1]) - HEADINGS.get(link[0]),
                                        1.0))
                                .collect(Collectors.toSet()),
                        MeasurementsFile.read(file, note -> {}).list().stream()
                                .map(one -> List.of(
                                        one.from(), one.to(), one.degrees().intValueExact(), one.weight()))
                                .collect(Collectors.toSet())));
    }

    @Test
    void headings() throws IOException {
        each("headings", 200, (file, names) -> {
            Measurements cameras = Measurements.of(Stream.of(LINKS)
                    .map(link -> new Measurement(names.get(link[0]), names.get(link[1]), BigDecimal.ONE, 1))
                    .toList());
            Map<String, BigDecimal> read = HeadingsFile.read(file, cameras, null, note -> {});
            return List.of(
                    HEADINGS,
                    names.stream()
                            .map(name -> read.getOrDefault(name, BigDecimal.valueOf(-1))
                                    .intValueExact())
                            .toList());
        });
    }

    private interface Trial {
        /** Returns what was written, and what was read. */
        List<?> run(Path file, List<String> names);
    }

    private void each(String content, int fewestFiles, Trial trial) throws IOException {
        int count = 0;
        for (String naming : NAMINGS) {
            List<String> names = Files.readAllLines(folder.resolve(naming).resolve("names.txt"));
            try (Stream<Path> files = Files.list(folder.resolve(naming).resolve(content))) {
                for (Path file : files.sorted().toList()) {
                    judge(file, names, trial);
                    count++;
                }
            }
        }
        assertThat(faults).as(() -> String.join("\n", faults)).isEmpty();
        assertThat(count).isGreaterThan(fewestFiles);
    }

    private void judge(Path file, List<String> names, Trial trial) {
        String name = folder.relativize(file).toString();
        try {
            List<?> both = trial.run(file, names);
            if (!both.get(0).equals(both.get(1))) {
                faults.add(name + " was misread as " + both.get(1));
            }
        } catch (BadInputException refusal) {
            String cause = FOREIGN.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "");
            if (READABLE.matcher(name).matches()
                    || !refusal.problem().toString().contains(cause)) {
                faults.add(name + " was refused: " + refusal.problem());
            }
        }
    }

    private static Topology network(List<String> names) {
        TopologyBuilder builder = Topology.builder(names);
        Stream.of(LINKS).forEach(link -> builder.link(link[0], link[1], false));
        return builder.build();
    }

    /** Each agent with those that it sends to. GML and Pajek keep the names as labels. */
    private static Map<String, Set<String>> links(Topology network) {
        IntFunction<String> name =
                agent -> network.label(agent).orElse(network.agents().get(agent));
        return IntStream.range(0, network.size())
                .boxed()
                .collect(Collectors.toMap(
                        name::apply,
                        agent -> IntStream.range(0, network.degree(agent))
                                .mapToObj(i -> name.apply(network.neighbour(agent, i)))
                                .collect(Collectors.toSet())));
    }
}
