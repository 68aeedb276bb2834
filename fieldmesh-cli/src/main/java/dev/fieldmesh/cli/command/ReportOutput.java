package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.page.Page;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.io.support.WholeFile;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a page. Without it, no page is built. */
final class ReportOutput {
    @Option(
            names = "--report",
            order = 80,
            paramLabel = "FILE.html",
            description = "Also write the result as a page with figures.")
    @Nullable
    Path file;

    /** Call this before the work, which may be long. */
    void requireWritable() {
        if (file == null) {
            return;
        }
        // If the name was forgotten, the next argument is an input, and must not be overwritten.
        if (!file.toString().matches("(?is).*\\.html?")) {
            throw new BadInputException("--report is " + Phrases.quote(file.toString())
                    + ". Name the page to write, ending in .html, such as report.html.");
        }
        WholeFile.requireWritable(file);
    }

    boolean wanted() {
        return file != null;
    }

    void write(Page page, Terminal terminal) {
        page.write(Objects.requireNonNull(file));
        terminal.note("Wrote the report " + file + ".");
    }
}
