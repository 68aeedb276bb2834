package dev.fieldmesh.plan;

import dev.fieldmesh.base.internal.Symbols;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads any kind of plan as lists of weights, and counts what it sends. */
final class Traffic {
    private Traffic() {}

    static void forEachWeight(Plan plan, int round, Plan.WeightVisitor visitor) {
        if (plan.rule() instanceof Rule.Schedule schedule) {
            schedule.steps().get(round).forEach(weight -> visitor.visit(weight.row(), weight.column(), weight.value()));
        } else {
            visitProduct(factors(plan), 0, 0, 1, visitor);
        }
    }

    static Cost cost(Plan plan, int width) {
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

    static int widestMessage(Plan plan) {
        if (plan.registers() == plan.agents().size() && plan.matrix().isPresent()) {
            return offDiagonal(plan)[0] == 0 ? 0 : 1;
        }
        int widest = 0;
        for (int round = 0; round < plan.distinctRounds(); round++) {
            long[] links = sent(plan, round);
            Arrays.setAll(links, i -> (links[i] & -1L << 32) | plan.owner((int) links[i]));
            Arrays.sort(links);
            for (int i = 0; i + widest < links.length; i++) {
                while (i + widest < links.length && links[i + widest] == links[i]) {
                    widest++;
                }
            }
        }
        return widest;
    }

    static Topology links(Plan plan) {
        TopologyBuilder builder = Topology.builder(plan.agents());
        for (int round = 0; round < plan.distinctRounds(); round++) {
            for (long pair : sent(plan, round)) {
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
        return new long[] {Symbols.distinct(sent).length, sent.length};
    }

    private static long[] offDiagonal(Plan plan) {
        long diagonal = 1;
        for (SparseMatrix factor : factors(plan)) {
            diagonal *= IntStream.range(0, factor.size())
                    .filter(i -> factor.get(i, i) != 0)
                    .count();
        }
        long count = plan.weightCount() - diagonal;
        return new long[] {count, count};
    }

    private static List<SparseMatrix> factors(Plan plan) {
        Matrix matrix = plan.matrix().orElseThrow();
        return matrix instanceof KroneckerMatrix product ? product.factors() : List.of(matrix.expanded());
    }

    private static void visitProduct(
            List<SparseMatrix> factors, int outerRow, int outerColumn, long outerWeight, Plan.WeightVisitor visitor) {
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

    /** The symbols of one round: the receiving agent in the upper half, the register below. */
    private static long[] sent(Plan plan, int round) {
        return Symbols.sorted(visitor -> plan.forEachWeight(round, visitor::visit), plan::owner);
    }
}
