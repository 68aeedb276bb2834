package dev.fieldmesh.plan.internal;

import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Cost;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads any kind of plan as lists of weights, and counts what it sends. */
public final class Plans {
    /** Takes one weight. */
    public interface Visitor {
        void visit(int row, int column, long weight);
    }

    private Plans() {}

    /** A plan that runs a matrix and claims nothing about it, for code that treats plans and matrices alike. */
    public static Plan bare(Matrix matrix) {
        Rule rule = matrix instanceof KroneckerMatrix product
                ? new Rule.Product(product.factors().stream().map(Plans::bare).toList())
                : new Rule.Fixed(matrix.expanded());
        return Plan.builder(matrix.field(), Names.numbered(0, matrix.size()), rule)
                .goal(Goal.CONSENSUS)
                .build();
    }

    /** How many different rounds the plan has: its steps, or 1 for a fixed matrix. */
    public static int patterns(Plan plan) {
        return plan.rule() instanceof Rule.Schedule schedule ? schedule.steps().size() : 1;
    }

    /** Visits the weights of one of the {@link #patterns}, without storing those of a product. */
    public static void forEachWeight(Plan plan, int pattern, Visitor visitor) {
        if (plan.rule() instanceof Rule.Schedule schedule) {
            schedule.steps()
                    .get(pattern)
                    .forEach(weight -> visitor.visit(weight.row(), weight.column(), weight.value()));
        } else {
            visitProduct(factors(plan), 0, 0, 1, visitor);
        }
    }

    /** The weights of all rounds' rules, each rule counted once. */
    public static long weightCount(Plan plan) {
        return plan.rule() instanceof Rule.Schedule schedule
                ? schedule.steps().stream().mapToLong(List::size).sum()
                : plan.matrix().orElseThrow().weightCount();
    }

    /** The cost of a run that sums {@code width} residues side by side. */
    public static Cost cost(Plan plan, int width) {
        long messages = 0;
        long symbols = 0;
        if (plan.rule() instanceof Rule.Schedule) {
            for (int round = 0; round < plan.rounds(); round++) {
                long[] sent = sent(plan, round);
                messages += Arrays.stream(sent)
                        .map(pair -> (pair & -1L << 32) | plan.owner((int) pair))
                        .distinct()
                        .count();
                symbols += sent.length;
            }
        } else {
            long[] round = plan.registers() == plan.agents().size() ? offDiagonal(plan) : withFurtherRegisters(plan);
            messages = Math.multiplyExact(round[0], plan.rounds());
            symbols = Math.multiplyExact(round[1], plan.rounds());
        }
        return new Cost(
                plan.rounds(),
                messages,
                Math.multiplyExact(symbols, (long) width * plan.field().bits()));
    }

    /** The symbols of one round, sorted and distinct: the receiving agent in the upper half, the register below. */
    public static long[] sent(Plan plan, int pattern) {
        LongList pairs = new LongList();
        forEachWeight(plan, pattern, (row, column, weight) -> {
            if (weight != 0 && plan.owner(row) != plan.owner(column)) {
                pairs.add((long) plan.owner(row) << 32 | column);
            }
        });
        long[] all = pairs.toArray();
        return Arrays.copyOf(all, sortDistinct(all));
    }

    /** The links that the plan uses, each from the agent that sends to the one that reads. */
    public static Topology links(Plan plan) {
        TopologyBuilder builder = Topology.builder(plan.agents());
        for (int pattern = 0; pattern < patterns(plan); pattern++) {
            for (long pair : sent(plan, pattern)) {
                builder.link(plan.owner((int) pair), (int) (pair >> 32), true);
            }
        }
        return builder.build();
    }

    private static long[] withFurtherRegisters(Plan plan) {
        long[] sent = sent(plan, 0);
        for (int i = 0; i < sent.length; i++) {
            sent[i] = (sent[i] & -1L << 32) | plan.owner((int) sent[i]);
        }
        return new long[] {sortDistinct(sent), sent.length};
    }

    private static long[] offDiagonal(Plan plan) {
        long diagonal = 1;
        for (SparseMatrix factor : factors(plan)) {
            diagonal *= IntStream.range(0, factor.size())
                    .filter(i -> factor.get(i, i) != 0)
                    .count();
        }
        long count = weightCount(plan) - diagonal;
        return new long[] {count, count};
    }

    private static int sortDistinct(long[] values) {
        Arrays.sort(values);
        int count = 0;
        for (long value : values) {
            if (count == 0 || values[count - 1] != value) {
                values[count++] = value;
            }
        }
        return count;
    }

    private static List<SparseMatrix> factors(Plan plan) {
        Matrix matrix = plan.matrix().orElseThrow();
        return matrix instanceof KroneckerMatrix product ? product.factors() : List.of(matrix.expanded());
    }

    private static void visitProduct(
            List<SparseMatrix> factors, int outerRow, int outerColumn, long outerWeight, Visitor visitor) {
        SparseMatrix factor = factors.get(0);
        List<SparseMatrix> rest = factors.subList(1, factors.size());
        for (int i = 0; i < factor.size(); i++) {
            for (int entry = factor.rowStart(i); entry < factor.rowStart(i + 1); entry++) {
                int row = outerRow * factor.size() + i;
                int column = outerColumn * factor.size() + factor.column(entry);
                long weight = factor.field().multiply(outerWeight, factor.weight(entry));
                if (rest.isEmpty()) {
                    visitor.visit(row, column, weight);
                } else {
                    visitProduct(rest, row, column, weight, visitor);
                }
            }
        }
    }
}
