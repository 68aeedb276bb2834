package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** What lies outside the repository: programs, and the folder of public data sets and worked cases. */
public final class Outside {
    private static final String FOLDER_VARIABLE = "FIELDMESH_SHARED";
    private static final Path USUAL_FOLDER = Path.of("../shared");

    private Outside() {}

    /**
     * A file such as {@code data/expected.tsv}, in the folder that {@code FIELDMESH_SHARED} names or else in {@code
     * ../shared}. The test is skipped only if no folder is named and the usual one is absent. A folder that lacks the
     * file fails it.
     */
    public static Path shared(String name) {
        String named = System.getenv().getOrDefault(FOLDER_VARIABLE, "");
        assumeTrue(
                !named.isEmpty() || Files.isDirectory(USUAL_FOLDER),
                USUAL_FOLDER + " is absent, and " + FOLDER_VARIABLE + " names no other folder");
        Path file = (named.isEmpty() ? USUAL_FOLDER : Path.of(named)).resolve(name);
        assertThat(file).as("a file of the shared data").exists();
        return file;
    }

    /** An installed program. Where it is absent the test is skipped, but fails if {@code CI} is {@code true}. */
    public static Path program(String name) {
        Optional<Path> found = Stream.concat(
                        Arrays.stream(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/sbin"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name);
        return found.orElseThrow();
    }

    public static void require(boolean present, String what) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as("%s is present", what).isTrue();
        }
        assumeTrue(present, what + " is absent");
    }
}
