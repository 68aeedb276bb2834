package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java of the library's manual. A comment after a statement that prints says what it prints. */
class LibraryManualTest {
    private static final String IMPORTS = """
            java.math java.nio.file java.util java.util.stream dev.fieldmesh dev.fieldmesh.aggregate
            dev.fieldmesh.analysis dev.fieldmesh.base dev.fieldmesh.design dev.fieldmesh.field dev.fieldmesh.graph
            dev.fieldmesh.io.network dev.fieldmesh.io.readings dev.fieldmesh.linalg dev.fieldmesh.plan
            dev.fieldmesh.simulation dev.fieldmesh.compare java.time dev.fieldmesh.fleet java.util.concurrent
            """.replaceAll("(\\S+)\\s", "import $1.*;");

    @Test
    void everyExamplePrintsWhatItsCommentsSay(@TempDir Path folder) throws Exception {
        String blocks = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/library.md")))
                .results()
                .map(block -> "{\n" + block.group(1) + "}\n")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Manual.java"),
                IMPORTS + "class Manual { public static void main(String[] arguments) throws Exception {\n"
                        + "Path folder = Path.of(arguments[0]);\n" + blocks + "}}");
        String printed = Programs.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                source,
                folder);
        assertThat(printed.lines().filter(line -> !line.startsWith("Picked up ")))
                .isNotEmpty()
                .containsExactlyElementsOf(Pattern.compile("println.*; // (.*)")
                        .matcher(blocks)
                        .results()
                        .map(comment -> comment.group(1))
                        .toList());
    }
}
