package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.cli.page.Page;
import dev.fieldmesh.cli.terminal.Flags;
import dev.fieldmesh.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A command that takes {@code --report}. */
abstract class ReportingSubcommand extends Subcommand {
    @Mixin
    ReportOutput report = new ReportOutput();

    /** Does the work, writes the page if one is wanted, and returns the exit code. */
    abstract int answer(Terminal terminal);

    @Override
    final int run(Terminal terminal) {
        report.requireWritable();
        try {
            return answer(terminal);
        } catch (NoAnswerException failure) {
            recordFailure(failure, terminal);
            throw failure;
        }
    }

    @Override
    final void recordFailure(NoAnswerException failure, Terminal terminal) {
        // An older page must not pass for the answer.
        if (report.wanted()) {
            report.write(
                    Page.failure(getClass().getAnnotation(Command.class).name(), Flags.text(failure), failure.proved()),
                    terminal);
        }
    }
}
