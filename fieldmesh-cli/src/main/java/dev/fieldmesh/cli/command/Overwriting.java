package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Keeps a command from writing its result over a file that it reads. */
final class Overwriting {
    private Overwriting() {}

    /** {@code arguments} are as typed, so some may be generators or literals and name no file. */
    static void refuse(Path output, List<String> arguments) {
        if (Files.isRegularFile(output) && arguments.stream().anyMatch(argument -> names(argument, output))) {
            throw new BadInputException(
                    new Location(output.toString(), 0),
                    "This command reads this file, and writing would replace it. Choose another name.");
        }
    }

    private static boolean names(String argument, Path file) {
        try {
            return Files.isSameFile(Path.of(argument), file);
        } catch (IOException | InvalidPathException noFile) {
            return false;
        }
    }
}
