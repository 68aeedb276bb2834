package dev.fieldmesh.cli.command;

import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.plan.WeightsReader;
import dev.fieldmesh.plan.GivenWeights;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A MATRIX argument: a plan or a bare matrix. */
final class MatrixInput {
    static final String DESCRIPTION =
            "A plan, a Matrix Market file, a table, or a literal such as \"[1 0; 1 0]\". All but a plan need --prime.";

    private MatrixInput() {}

    static GivenWeights read(String argument, @Nullable Long prime, Terminal terminal) {
        return read(argument, "the matrix", prime, terminal);
    }

    /** Reads a literal in brackets, standard input or a file. */
    private static GivenWeights read(String argument, String literalName, @Nullable Long prime, Terminal terminal) {
        WeightsReader general = WeightsReader.defaults().withNotes(terminal.notes());
        WeightsReader reader = prime == null ? general : general.withPrime(prime);
        if (argument.stripLeading().startsWith("[") && !new File(argument).exists()) {
            return reader.parse(literalName, argument);
        }
        return argument.equals("-") ? reader.read("standard input", terminal.in()) : reader.read(Path.of(argument));
    }

    /** Several arguments. Errors in a literal say which it was. */
    static List<GivenWeights> readAll(List<String> arguments, @Nullable Long prime, Terminal terminal) {
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> read(
                        arguments.get(i), arguments.size() == 1 ? "the matrix" : "matrix " + (i + 1), prime, terminal))
                .toList();
    }
}
