package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverwritingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"design|a b", "design --equations|a b", "compose --prime 3 [1]|1", "export --prime 3 --to csv|1"})
    void noCommandWritesOverItsInput(String command, String content) throws IOException {
        Path input = Files.writeString(folder.resolve("input.txt"), content);

        run(command, input, folder.resolve("./input.txt")).expect(2, "would replace it");
        assertThat(input).hasContent(content);

        Path other = Files.writeString(folder.resolve("other.txt"), "old");
        run(command, input, other).expect(0);
        assertThat(Files.readString(other)).isNotEqualTo("old");
    }

    private static Outcome run(String command, Path input, Path output) {
        return Outcome.of(Stream.concat(Stream.of(command.split(" ")), Stream.of(input, "-o", output))
                .toArray());
    }
}
