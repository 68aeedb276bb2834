package dev.fieldmesh.analysis;

import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.internal.Factoring;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.CharacteristicPolynomial;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.LinearSystem;
import dev.fieldmesh.simulation.internal.Run;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts verdicts into words. Rows and columns are counted from 1. */
final class Reasons {
    static final String ZERO = "Every start state dies out, so the agreed value says nothing about it.";
    private static final int LARGEST_EXPANDED = 1024;
    private static final int LARGEST_FACTORED = 100;

    private Reasons() {}

    static String synchronizedBy(long rowSum) {
        if (rowSum == 1) {
            return "The common value keeps changing, since the agents keep taking up older values.";
        }
        return rowSum > 1
                ? "Every row sums to " + rowSum + " and not to 1, so each round multiplies the common value by "
                        + rowSum + "."
                : "The common value keeps changing, since not every row sums to 1.";
    }

    /** Tells an average from other consensus. {@code plain} says that the plan's own matrix is the whole system. */
    static Verdict.Agrees consensus(Plan plan, boolean plain, int rounds, long[] pi, double errorBound) {
        PrimeField field = plan.field();
        IntToLongFunction share = agent -> field.multiply(pi[agent], plan.inputScale(agent));
        OptionalInt odd = IntStream.range(0, plan.agents().size())
                .filter(agent -> share.applyAsLong(agent) != share.applyAsLong(0))
                .findFirst();
        if (odd.isEmpty() && share.applyAsLong(0) != 0) {
            return new Verdict.Agrees(Verdict.Kind.AVERAGE, rounds, LongList.view(pi), "", errorBound);
        }
        Optional<String> column = plain && !plan.listsInputScale()
                ? Verifier.unevenSum(plan.matrix().orElseThrow().transposed(), "column")
                : Optional.empty();
        String cause = column.orElseGet(() -> odd.isEmpty()
                ? "the input scales leave no agent a share"
                : "agent " + Words.quote(plan.agents().get(0)) + " has the share " + share.applyAsLong(0)
                        + ", and agent " + Words.quote(plan.agents().get(odd.getAsInt())) + " has "
                        + share.applyAsLong(odd.getAsInt()));
        String hopeless = column.isPresent() && pi.length % field.prime() == 0
                ? " No such matrix can, since " + field.prime() + " divides the number of agents."
                : "";
        return new Verdict.Agrees(
                Verdict.Kind.CONSENSUS,
                rounds,
                LongList.view(pi),
                "It does not average: " + cause + "." + hopeless,
                errorBound);
    }

    static String never(LinearSystem subject, long rowSum, Effort effort) {
        if (subject.plan().matrix().isEmpty()) {
            return "The agents still differ after the schedule's last step.";
        }
        if (subject.order().size() > 1) {
            return neverInOrder(subject, rowSum, effort);
        }
        Matrix matrix = subject.plan().matrix().orElseThrow();
        if (rowSum != 1) {
            return "Rows must sum to 1, but "
                    + Verifier.unevenSum(matrix, "row").orElseThrow() + ".";
        }
        if (matrix instanceof SparseMatrix
                && Components.roots(subject.original().links()).length == 0) {
            return "No agent reaches all the others through weights that are not 0, so the characteristic polynomial has the factor (s - 1) more than once.";
        }
        return blame("The characteristic polynomial" + queues(subject), matrix, effort);
    }

    /** An order as people count it, from 1. */
    static String order(List<Integer> order) {
        return order.stream().map(turn -> Integer.toString(turn + 1)).collect(Collectors.joining(", "));
    }

    private static String neverInOrder(LinearSystem subject, long rowSum, Effort effort) {
        String start = "Repeating the order " + order(subject.order()) + " never stays agreed.";
        if (rowSum != 1) {
            return subject.order().stream()
                    .distinct()
                    .flatMap(
                            turn -> Verifier.unevenSum(
                                            subject.plans().get(turn).matrix().orElseThrow(), "row")
                                    .stream()
                                    .map(fault -> start + " In matrix " + (turn + 1) + ", " + fault + "."))
                    .findFirst()
                    .orElse(start);
        }
        int size = subject.registers();
        if (size > LARGEST_FACTORED) {
            return start;
        }
        Run pass = subject.run(size, (register, column) -> register == column ? 1 : 0)
                .advanceTo(subject.order().size(), effort, "multiplying the matrices");
        long[][] columns = IntStream.range(0, size)
                .mapToObj(column -> pass.column(column, size))
                .toArray(long[][]::new);
        return start + " "
                + blame(
                        "The characteristic polynomial of their product" + queues(subject),
                        SparseMatrix.of(subject.field(), columns),
                        effort);
    }

    private static String queues(LinearSystem subject) {
        return subject.delayed() ? ", with the delayed values as further registers," : "";
    }

    private static String blame(String polynomial, Matrix matrix, Effort effort) {
        if (matrix.size() > LARGEST_EXPANDED) {
            return polynomial + " is not s^" + (matrix.size() - 1) + " (s - 1), since the witness never agrees.";
        }
        Polynomial found =
                CharacteristicPolynomial.of(matrix.field(), matrix.expanded().toRows(), effort);
        int surplus = matrix.size() - 1 - Factoring.lowestPower(found);
        String rule = " Consensus allows only powers of s, and (s - 1) once.";
        if (surplus > LARGEST_FACTORED) {
            return polynomial + " has a further factor of degree " + surplus + "." + rule;
        }
        Polynomial one = Polynomial.of(matrix.field(), -1, 1);
        List<Factor> blamed = Factoring.factors(found, effort).stream()
                .filter(factor -> factor.irreducible().coefficient(0) != 0 && !factor.equals(new Factor(one, 1)))
                .toList();
        return polynomial + (blamed.size() == 1 ? " has the factor " : " has the factors ")
                + Words.list(blamed.size(), i -> blamed.get(i).toString()) + "." + rule;
    }
}
