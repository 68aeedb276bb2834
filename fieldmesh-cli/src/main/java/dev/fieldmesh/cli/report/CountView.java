package dev.fieldmesh.cli.report;

import dev.fieldmesh.cli.terminal.Flags;
import dev.fieldmesh.design.MatrixCount;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The counts of one network's classic matrices, for one prime or as a {@code table} for several. */
public record CountView(Goal goal, List<MatrixCount> counts, boolean table) {
    public boolean complete() {
        return counts.stream().allMatch(CountView::known);
    }

    /** Why there is no answer, for a view that is not complete. */
    public String reason() {
        List<MatrixCount> open = counts.stream().filter(count -> !known(count)).toList();
        return "No count mod "
                + Phrases.list(open.size(), i -> Long.toString(open.get(i).prime()))
                + (open.size() > 1 ? ". Mod " + open.get(0).prime() + ", " : ": ")
                + Flags.text(open.get(0).explanation()) + ".";
    }

    public List<String> text() {
        String title = "Classic " + (goal == Goal.AVERAGE ? "averaging" : "consensus") + " matrices";
        MatrixCount first = counts.get(0);
        boolean bounded = first.paperBoundExponent().isPresent();
        TextTable rows = table ? new TextTable(0) : TextTable.facts();
        if (table) {
            rows.row("Prime", "Count", "Fewest rounds", bounded ? "Paper's lower bound" : "");
            counts.forEach(count -> rows.row(Long.toString(count.prime()), number(count), rounds(count), bound(count)));
        } else {
            rows.row("Count", number(first)).row("Fewest rounds", rounds(first));
            if (bounded) {
                rows.row("Paper's lower bound", bound(first));
            }
            if (known(first)) {
                rows.row("Proof", first.basis());
            }
        }
        return Stream.concat(Stream.of(title + (table ? "." : " mod " + first.prime() + ".")), rows.lines().stream())
                .toList();
    }

    public JsonObject json() {
        JsonObject object = new JsonObject().put("goal", Phrases.of(goal));
        if (table) {
            object.put("counts", counts.stream().map(CountView::json).toList()).put("complete", complete());
        } else {
            object.putAll(json(counts.get(0)));
        }
        return complete() ? object : object.put("reason", reason());
    }

    public JsonObject json(List<SparseMatrix> matrices) {
        Iterable<List<long[]>> rows =
                () -> matrices.stream().map(matrix -> List.of(matrix.toRows())).iterator();
        return json().put("matrices", rows);
    }

    /** The headings, and a row for each prime. */
    public Stream<List<?>> csv() {
        return Stream.concat(
                Stream.of(List.of("prime", "count", "formula", "fewest_rounds", "paper_lower_bound", "complete")),
                counts.stream()
                        .map(count -> List.of(
                                count.prime(),
                                count.count(),
                                count.formula(),
                                count.fewestRounds().stream().boxed().findFirst(),
                                count.paperBound(),
                                known(count))));
    }

    /** A matrix as the other commands read it. */
    public static String literal(SparseMatrix matrix) {
        return Arrays.stream(matrix.toRows())
                .map(row -> Arrays.stream(row).mapToObj(Long::toString).collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; ", "[", "]"));
    }

    /** A count that is too long to write out is still known, by its formula. */
    private static boolean known(MatrixCount count) {
        return count.complete() || count.formula().isPresent();
    }

    private static JsonObject json(MatrixCount count) {
        return new JsonObject()
                .put("prime", count.prime())
                .put("count", count.count())
                .put("fewest_rounds", count.fewestRounds())
                .put("formula", count.formula())
                .put("complete", known(count))
                .put("paper_lower_bound", count.paperBound())
                .put("basis", Flags.text(count.explanation()));
    }

    private static String number(MatrixCount count) {
        return count.count().map(Phrases::number).or(count::formula).orElse("unknown");
    }

    private static String rounds(MatrixCount count) {
        return count.fewestRounds().isPresent()
                ? Phrases.number(count.fewestRounds().getAsInt())
                : count.complete() ? "-" : "unknown";
    }

    private static String bound(MatrixCount count) {
        OptionalLong exponent = count.paperBoundExponent();
        return exponent.isEmpty()
                ? ""
                : count.paperBound()
                                .filter(value -> value.bitLength() < Long.SIZE)
                                .map(Phrases::number)
                                .orElse(count.prime() + "^" + exponent.getAsLong())
                        + (count.count().equals(Optional.of(BigInteger.ZERO))
                                ? ", which fails without self-loops"
                                : "");
    }
}
