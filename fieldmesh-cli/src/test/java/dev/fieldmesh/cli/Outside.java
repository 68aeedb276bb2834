package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** What lies outside the repository. A test that needs it is skipped where it is absent, but fails in CI. */
public final class Outside {
    private Outside() {}

    /** A file of the shared material, such as {@code data/expected.tsv}. */
    public static Path shared(String name) {
        Path file = Path.of("../shared", name);
        require(Files.exists(file), file.toString());
        return file;
    }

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
