package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.internal.MatrixReader;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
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
        return read(text(argument, "the matrix", terminal), prime, terminal);
    }

    private static GivenWeights read(Text text, @Nullable Long prime, Terminal terminal) {
        if (PlanReader.recognises(text)) {
            Plan plan = PlanReader.read(text);
            if (prime != null && prime != plan.field().prime()) {
                throw new BadInputException(
                        text.at(0),
                        "This plan works mod " + plan.field().prime() + ", but --prime is " + prime
                                + ". Leave out --prime, or design the plan again with it.");
            }
            return GivenWeights.of(plan);
        }
        if (text.firstCharacter() == ' ') {
            throw new BadInputException(text.at(0), "The file is empty. Check that it was saved whole.");
        }
        if (prime == null) {
            throw new BadInputException(
                    text.at(0), "A bare matrix does not say its prime. Add --prime, for example --prime 5.");
        }
        return GivenWeights.of(MatrixReader.read(text, PrimeField.of(prime), terminal.notes()));
    }

    /** A literal in brackets, standard input or a file. */
    static Text text(String argument, String literalName, Terminal terminal) {
        if (argument.stripLeading().startsWith("[") && !new File(argument).exists()) {
            return Text.of(literalName, argument);
        }
        return argument.equals("-")
                ? Text.read("standard input", terminal.in(), terminal.notes())
                : Text.read(Path.of(argument), terminal.notes());
    }

    /** Several arguments. Errors in a literal say which it was. */
    static List<GivenWeights> readAll(List<String> arguments, @Nullable Long prime, Terminal terminal) {
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> read(
                        text(arguments.get(i), arguments.size() == 1 ? "the matrix" : "matrix " + (i + 1), terminal),
                        prime,
                        terminal))
                .toList();
    }
}
