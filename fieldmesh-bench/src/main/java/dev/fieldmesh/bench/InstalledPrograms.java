package dev.fieldmesh.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Runs other processes. */
final class InstalledPrograms {
    private InstalledPrograms() {}

    /** Returns what the program printed, and throws if it failed. */
    static String output(ProcessBuilder program) throws IOException {
        Process process = program.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int code = process.onExit().join().exitValue();
        if (code != 0) {
            throw new IOException(
                    String.join(" ", program.command()) + " ended with exit code " + code + ":\n" + output);
        }
        return output;
    }
}
