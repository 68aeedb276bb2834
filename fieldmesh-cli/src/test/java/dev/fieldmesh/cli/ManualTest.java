package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every {@code console} block of the README and the manual. A line of three dots stands for any lines. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> manual = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md"), Path.of("CHANGELOG.md")),
                            manual.filter(page -> page.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsPrintWhatThePageShowsAndItsLinksResolve(Path page) throws IOException {
        String text = Files.readString(page);
        Set<String> written = new HashSet<>();
        BLOCK.matcher(text)
                .results()
                .flatMap(block -> Arrays.stream(
                                block.group(1).replace("\\\n", " ").split("(?m)^\\$ "))
                        .skip(1))
                .forEach(example -> {
                    List<String> lines = example.lines().toList();
                    assertThat(lines.get(0)).startsWith("./fieldmesh ");
                    String shown = lines.stream()
                            .skip(1)
                            .map(line -> line.equals("...") ? "(?:.*\n)*" : Pattern.quote(line) + "\n")
                            .collect(Collectors.joining());
                    Outcome outcome = Outcome.of(arguments(lines.get(0), written));
                    String printed = (outcome.error() + outcome.out()).replace(folder + File.separator, "");
                    assertThat(printed.matches(shown))
                            .as("%s%nshows%n%s%nbut prints%n%s", page, example, printed)
                            .isTrue();
                });
        Pattern.compile("]\\((?!https?:)([^)#]+)")
                .matcher(text)
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }

    /** Files that a command writes go to a scratch folder, where later commands of the page find them. */
    private Object[] arguments(String line, Set<String> written) {
        List<String> words = WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                .toList();
        for (int i = 1; i < words.size(); i++) {
            if (words.get(i - 1).matches("-o|--report|--[a-z]+-output")) {
                written.add(words.get(i));
            }
        }
        return words.stream()
                .map(word -> written.contains(word) ? folder.resolve(word) : word)
                .toArray();
    }
}
