package dev.fieldmesh.cli.command;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table of readings or of angles is written. */
final class TableInput {
    @Option(
            names = "--header",
            order = 58,
            paramLabel = "yes|no|LINE",
            description = "Whether, or where, the table has a header.")
    @Nullable
    String header;

    @Option(
            names = "--delimiter",
            order = 59,
            paramLabel = "MARK",
            description = "What separates its cells: comma, semicolon, tab, space or a character.")
    @Nullable
    String delimiter;

    @Option(
            names = "--decimal-mark",
            order = 59,
            paramLabel = "MARK",
            description = "How it marks decimals: point or comma.")
    @Nullable
    String decimalMark;

    /** Hands each option that was given to the method of the library's options that sets it. */
    <T> T applyTo(
            T options,
            BiFunction<T, Boolean, T> withHeader,
            BiFunction<T, Integer, T> withHeaderLine,
            BiFunction<T, Character, T> withDelimiter,
            BiFunction<T, Character, T> withDecimalMark) {
        T result = header == null
                ? options
                : TableFlags.header(
                        header,
                        "--header",
                        present -> withHeader.apply(options, present),
                        line -> withHeaderLine.apply(options, line));
        if (delimiter != null) {
            result = withDelimiter.apply(result, TableFlags.delimiter(delimiter, "--delimiter"));
        }
        return decimalMark == null
                ? result
                : withDecimalMark.apply(result, TableFlags.decimalMark(decimalMark, "--decimal-mark"));
    }
}
