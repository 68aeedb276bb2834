package dev.fieldmesh.cli.command;

import dev.fieldmesh.cli.report.PlanView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.plan.PlanFile;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.plan.Plan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's plan goes. */
final class PlanOutput {
    @Option(
            names = {"-o", "--output"},
            order = 1,
            paramLabel = "PLAN",
            description = "Write the plan to this file, and print a summary.")
    @Nullable
    Path file;

    @Spec(Spec.Target.MIXEE)
    CommandSpec command = CommandSpec.create();

    void requireWritable() {
        if (file != null) {
            WholeFile.requireWritable(file);
            Overwriting.refuse(
                    file,
                    command.positionalParameters().stream()
                            .flatMap(parameter -> parameter.originalStringValues().stream())
                            .toList());
        }
    }

    void deliver(PlanView view, boolean json, Terminal terminal) {
        if (file != null) {
            PlanFile.write(view.plan(), file);
        }
        if (json) {
            if (file == null) {
                print(view.plan(), terminal);
                view.remarks().forEach(terminal::note);
            } else {
                terminal.json(view.json().put("file", file.toString()));
            }
            return;
        }
        terminal.lines(view.text());
        if (file == null && !view.weights().isEmpty()) {
            terminal.line("");
            terminal.lines(view.weights());
        }
        terminal.line("");
        terminal.line(file == null ? "Save the plan with -o FILE, or print it with --json." : "Wrote " + file + ".");
    }

    private static void print(Plan plan, Terminal terminal) {
        try {
            PlanFile.write(plan, terminal.out());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
