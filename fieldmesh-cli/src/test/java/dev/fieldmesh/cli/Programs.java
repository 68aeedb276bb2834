package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs outside programs to their end. */
public final class Programs {
    private Programs() {}

    /** Asserts that the command succeeds, and returns both of its streams. */
    public static String run(Object... command) throws Exception {
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s printed%n%s", command[0], output).isZero();
        return output;
    }

    /** A Python that has SciPy, which the first on the path may lack. */
    static String pythonWith(String module) throws Exception {
        for (Path python : List.of(Path.of("/usr/bin/python3"), Outside.program("python3"))) {
            if (Files.isExecutable(python)
                    && run(python, "-c", "import importlib.util as u; print(bool(u.find_spec('" + module + "')))")
                            .contains("True")) {
                return python.toString();
            }
        }
        Outside.require(false, "Python with " + module);
        return "";
    }
}
