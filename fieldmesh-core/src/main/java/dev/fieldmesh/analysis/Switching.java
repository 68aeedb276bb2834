package dev.fieldmesh.analysis;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.Dense;
import dev.fieldmesh.linalg.internal.Span;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.internal.AgreementWatch;
import dev.fieldmesh.simulation.internal.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether matrices agree under every order, each of which agrees alone.
 *
 * <p>The differences between agents span a space of rows. Multiplying it by every matrix, round after round, shrinks
 * it; all orders agree once it is empty. If it stops shrinking, take the first order in the dictionary that keeps
 * some difference alive. By Ufnarovskij's independence theorem, a stretch of its first n letters fails when repeated.
 */
final class Switching {
    static final int LARGEST = 512;

    private final List<SparseMatrix> matrices;
    private final List<long[][]> dense;
    private final PrimeField field;
    private final int size;
    private final CheckOptions options;
    /** Whether all must end at 0, since each matrix alone does. */
    private final boolean toZero;

    private Switching(List<SparseMatrix> matrices, boolean toZero, CheckOptions options) {
        this.matrices = matrices;
        this.toZero = toZero;
        this.options = options;
        dense = matrices.stream().map(SparseMatrix::toRows).toList();
        field = matrices.get(0).field();
        size = matrices.get(0).size();
    }

    static Verdict judge(List<Plan> plans, CheckOptions options) {
        List<SparseMatrix> matrices = alike(plans);
        List<Verdict.Agrees> alone = new ArrayList<>();
        for (SparseMatrix matrix : matrices) {
            Verdict verdict = StateSampling.judge(
                    LinearSystem.of(Plans.bare(matrix)), new CheckOptions(true, options.seed(), options.effort()));
            if (verdict instanceof Verdict.Never never) {
                return new Verdict.Never(
                        "Matrix " + (alone.size() + 1) + " fails on its own. " + never.reason(),
                        never.witness(),
                        List.of(alone.size()));
            }
            alone.add((Verdict.Agrees) verdict);
        }
        boolean toZero = alone.stream().allMatch(verdict -> verdict.kind() == Verdict.Kind.ZERO);
        for (int i = 0; i < matrices.size() && !toZero; i++) {
            if (AgreementWatch.commonRowSum(Plans.bare(matrices.get(i))) < 0) {
                return undoing(matrices, alone, i);
            }
        }
        return new Switching(matrices, toZero, options).decide(plans, alone);
    }

    /**
     * The verdict when one matrix has rows with different sums, and so ends at 0, while another keeps a value. The
     * first then breaks each agreement on that value, and does so for ever if the other recovers some value from it.
     */
    private static Verdict undoing(List<SparseMatrix> matrices, List<Verdict.Agrees> alone, int uneven) {
        String cause = "The rows of matrix " + (uneven + 1)
                + " have different sums, so it undoes any agreement on a value other than 0";
        long[] ones = new long[matrices.get(0).size()];
        Arrays.fill(ones, 1);
        for (int keeper = 0; keeper < matrices.size(); keeper++) {
            if (alone.get(keeper).kind() == Verdict.Kind.ZERO) {
                continue;
            }
            int mending = alone.get(keeper).rounds();
            long[] broken = ones;
            for (int breaking = 1; breaking < alone.get(uneven).rounds(); breaking++) {
                broken = matrices.get(uneven).times(broken);
                long[] mended = broken;
                for (int round = 0; round < mending; round++) {
                    mended = matrices.get(keeper).times(mended);
                }
                if (mended[0] != 0) {
                    List<Integer> order = new ArrayList<>(Collections.nCopies(mending, keeper));
                    order.addAll(Collections.nCopies(breaking, uneven));
                    return new Verdict.Never(
                            cause + ". Repeating " + Words.count(mending, "round") + " of matrix " + (keeper + 1)
                                    + " and " + Words.count(breaking, "round") + " of matrix " + (uneven + 1)
                                    + " never stays agreed.",
                            LongList.view(ones),
                            List.copyOf(order));
                }
            }
        }
        throw NoAnswerException.impossible(
                cause
                        + ", however late it comes. There is no round from which every order stays agreed. Switch among matrices whose rows sum to 1.");
    }

    private static List<SparseMatrix> alike(List<Plan> plans) {
        List<SparseMatrix> matrices = new ArrayList<>();
        for (Plan plan : plans) {
            String name = "Matrix " + (matrices.size() + 1);
            Matrix matrix = plan.matrix()
                    .orElseThrow(() -> new BadInputException(
                            name + " is a schedule, which cannot be switched. Check it on its own."));
            Plan first = plans.get(0);
            if (!matrix.field().equals(first.field()) || matrix.size() != first.registers()) {
                throw new BadInputException(name + " has " + Words.count(matrix.size(), "row") + " mod "
                        + matrix.field().prime() + ", and the first has " + first.registers() + " mod "
                        + first.field().prime() + ". Switching needs one size and one prime.");
            }
            Dense.requireSize(matrix, LARGEST, "switching");
            matrices.add(matrix.expanded());
        }
        return matrices;
    }

    private Verdict decide(List<Plan> plans, List<Verdict.Agrees> alone) {
        long[][] differences = Arrays.copyOfRange(Dense.identity(size), toZero ? 0 : 1, size);
        for (int row = 0; row < differences.length && !toZero; row++) {
            differences[row][0] = field.negate(1);
        }
        int rounds = 0;
        for (; differences.length > 0; rounds++) {
            options.effort().checkpoint("following every order", size - differences.length, size);
            long[][] before = differences;
            Span span = new Span(field, size, 0);
            differences = dense.stream()
                    .flatMap(matrix -> Arrays.stream(Dense.product(field, before, matrix)))
                    .filter(span::add)
                    .toArray(long[][]::new);
            if (differences.length == before.length) {
                return failure(differences);
            }
        }
        if (toZero) {
            return new Verdict.Agrees(Verdict.Kind.ZERO, rounds, List.of(), Reasons.ZERO, 0);
        }
        if (!alone.stream().allMatch(Verdict.Agrees::isConsensus)) {
            return new Verdict.Agrees(Verdict.Kind.SYNCHRONIZED, rounds, List.of(), Reasons.synchronizedBy(-1), 0);
        }
        List<Long> pi = alone.get(0).pi();
        if (!alone.stream().allMatch(verdict -> verdict.pi().equals(pi))) {
            return new Verdict.Agrees(
                    Verdict.Kind.CONSENSUS,
                    rounds,
                    List.of(),
                    "Every order agrees, but the value depends on the order.",
                    0);
        }
        return Reasons.consensus(
                plans.get(0),
                true,
                rounds,
                pi.stream().mapToLong(Long::longValue).toArray(),
                0);
    }

    private Verdict failure(long[][] lasting) {
        // Rows here are the images of the unit vectors, so they are multiplied by transposes.
        List<long[][]> transposes =
                matrices.stream().map(matrix -> matrix.transposed().toRows()).toList();
        long[][] images = Dense.identity(size);
        List<Integer> word = new ArrayList<>();
        Set<List<Integer>> tried = new HashSet<>();
        SplittableRandom random = new SplittableRandom(options.seed());
        while (true) {
            for (int letter = 0; letter < matrices.size(); letter++) {
                Span span = new Span(field, size, 0);
                long[][] next = Arrays.stream(Dense.product(field, images, transposes.get(letter)))
                        .filter(span::add)
                        .toArray(long[][]::new);
                if (Arrays.stream(next)
                        .anyMatch(image -> Arrays.stream(lasting).anyMatch(row -> dot(row, image) != 0))) {
                    images = next;
                    word.add(letter);
                    break;
                }
            }
            for (int start = word.size() - 2; start >= 0; start--) {
                List<Integer> order = List.copyOf(word.subList(start, word.size()));
                options.effort().checkpoint("looking for an order that fails", tried.size(), 0);
                long[] witness =
                        order.stream().distinct().count() > 1 && tried.add(order) ? survivor(order, random) : null;
                if (witness != null) {
                    return new Verdict.Never(
                            "Each matrix agrees on its own, but repeating them in the order "
                                    + order.stream()
                                            .map(i -> Integer.toString(i + 1))
                                            .collect(Collectors.joining(", ")) + " never does.",
                            LongList.view(witness),
                            order);
                }
            }
        }
    }

    /** A state that still disagrees after n repetitions of the order, and so always will. */
    private long @Nullable [] survivor(List<Integer> order, SplittableRandom random) {
        int tries = Run.columnsForCertainty(field);
        long[][] starts = size <= Math.max(tries, 8)
                ? Dense.identity(size)
                : Stream.generate(() -> random.longs(size, 0, field.prime()).toArray())
                        .limit(tries)
                        .toArray(long[][]::new);
        for (long[] start : starts) {
            long[] state = start;
            for (int repetition = 0; repetition < size && !agrees(state); repetition++) {
                for (int letter : order) {
                    state = matrices.get(letter).times(state);
                }
            }
            if (!agrees(state)) {
                return start;
            }
        }
        return null;
    }

    private boolean agrees(long[] state) {
        return Arrays.stream(state).allMatch(value -> value == (toZero ? 0 : state[0]));
    }

    private long dot(long[] a, long[] b) {
        long sum = 0;
        for (int i = 0; i < size; i++) {
            sum = field.addProduct(sum, a[i], b[i]);
        }
        return sum;
    }
}
