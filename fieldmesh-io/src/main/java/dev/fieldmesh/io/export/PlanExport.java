package dev.fieldmesh.io.export;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.internal.Plans;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a plan for another tool. The plan is written as it is, without being verified.
 *
 * <pre>{@code
 * List<String> notes = PlanExport.of(plan).forAgent("door").write(ExportFormat.C, Path.of("door.h"));
 * }</pre>
 *
 * <p>A plan that a format cannot hold throws {@link BadInputException} before anything is written.
 */
public final class PlanExport {
    private static final long MOST_WEIGHTS = 50_000_000;
    private static final String DEFAULT_PREFIX = "fieldmesh";

    private final Plan plan;
    private final int agent;
    private final int round;
    private final String prefix;

    private PlanExport(Plan plan, int agent, int round, String prefix) {
        this.plan = plan;
        this.agent = agent;
        this.round = round;
        this.prefix = prefix;
    }

    /** An export of the whole plan. */
    public static PlanExport of(Plan plan) {
        return new PlanExport(plan, CTables.EVERY_AGENT, 0, DEFAULT_PREFIX);
    }

    /** Keeps only this agent's tables in a C header. */
    public PlanExport forAgent(String name) {
        int number = plan.agents().indexOf(name);
        if (number < 0) {
            throw new BadInputException("The plan has no agent " + Words.quote(name) + "."
                    + Words.suggestion(name, plan.agents()) + " Name one of " + Words.quoted(plan.agents()) + ".");
        }
        return new PlanExport(plan, number, round, prefix);
    }

    /** Starts the names in a C header with this in place of {@code fieldmesh}, so that one program can hold two plans. */
    public PlanExport withPrefix(String value) {
        if (!value.matches("[a-z][a-z0-9_]{0,30}")) {
            throw new BadInputException("The prefix " + Words.quote(value)
                    + " cannot start a name in C. Use up to 31 small letters, digits and underscores, a letter first.");
        }
        return new PlanExport(plan, agent, round, value);
    }

    /** Writes the matrix of one round of a schedule, counted from 1, in a format that holds one matrix. */
    public PlanExport ofRound(int value) {
        if (!(plan.rule() instanceof Rule.Schedule)) {
            throw new BadInputException("This plan has the same matrix in every round. Leave out --round.");
        }
        if (value < 1 || value > plan.rounds()) {
            throw new BadInputException(
                    "The schedule has no round " + value + ". Give --round a number from 1 to " + plan.rounds() + ".");
        }
        return new PlanExport(plan, agent, value, prefix);
    }

    /** Writes the file whole or not at all, and returns sentences on what the format could not hold. */
    public List<String> write(ExportFormat format, Path file) {
        Exporter exporter = exporter(format);
        WholeFile.writeBytes(file, exporter::writeTo);
        return notes(exporter);
    }

    /** As {@link #write(ExportFormat, Path)}. Text is UTF-8, and the stream stays open. */
    public List<String> write(ExportFormat format, OutputStream out) throws IOException {
        Exporter exporter = exporter(format);
        exporter.writeTo(out);
        return notes(exporter);
    }

    private List<String> notes(Exporter exporter) {
        List<String> notes = new ArrayList<>(exporter.notes());
        if (plan.maskLinks().isPresent()) {
            notes.add(Facts.NO_MASKS);
        }
        return List.copyOf(notes);
    }

    private Exporter exporter(ExportFormat format) {
        if (format != ExportFormat.C && (agent != CTables.EVERY_AGENT || !prefix.equals(DEFAULT_PREFIX))) {
            throw new BadInputException("--agent and --prefix shape a C header. Leave them out, or use --to c.");
        }
        if (round > 0 && format != ExportFormat.MTX && format != ExportFormat.CSV) {
            throw new BadInputException("The format " + Words.of(format)
                    + " holds every round. Leave out --round, or use --to mtx or csv.");
        }
        if (Plans.weightCount(plan) > MOST_WEIGHTS || plan.registers() > MOST_WEIGHTS) {
            throw new BadInputException("Written out, this plan has " + Words.count(Plans.weightCount(plan), "weight")
                    + " in " + Words.count(plan.registers(), "row") + ", beyond the limit of "
                    + Words.number(MOST_WEIGHTS) + ". Export a smaller plan, or a product's factors one by one.");
        }
        return switch (format) {
            case C -> new CHeader(plan, agent, prefix);
            case MTX -> new MatrixMarketExporter(plan, round);
            case CSV -> new CsvExporter(plan, round);
            case MAT -> new MatlabExporter(plan);
            case DOT -> new DotExporter(plan);
        };
    }
}
