package dev.fieldmesh.analysis;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.internal.Factoring;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.CharacteristicPolynomial;
import dev.fieldmesh.linalg.internal.Dense;
import dev.fieldmesh.linalg.internal.KernelChain;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.internal.AgreementWatch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's three tests and the Jordan form, all exact. They take cubic time, so larger matrices than
 * {@link #LARGEST} are refused at once. Each result is computed when first asked for; an object is for one thread.
 */
public final class Algebra {
    /** The most rows. */
    public static final int LARGEST = Dense.LARGEST;

    private final SparseMatrix matrix;
    private final PrimeField field;
    private final long[][] rows;
    private final Effort effort;
    private @Nullable Polynomial polynomial;
    private @Nullable List<Factor> factors;
    private @Nullable KernelChain kernels;
    private @Nullable List<Factor> elementaryDivisors;

    private Algebra(SparseMatrix matrix, Effort effort) {
        this.matrix = matrix;
        this.effort = effort;
        field = matrix.field();
        rows = matrix.toRows();
    }

    /**
     * For the one matrix of a plan. The other methods throw {@link NoAnswerException} if the effort is exhausted.
     *
     * @throws BadInputException if the plan is a schedule, or has more than {@link #LARGEST} registers
     */
    public static Algebra ofPlan(Plan plan, Effort effort) {
        return of(
                plan.matrix()
                        .orElseThrow(() ->
                                new BadInputException(Message.of("A schedule has no one matrix, and so no polynomial.")
                                        .withRemedy("Ask only for its verdict."))),
                effort);
    }

    /**
     * For a matrix. The other methods throw {@link NoAnswerException} if the effort is exhausted.
     *
     * @throws BadInputException if it has more than {@link #LARGEST} rows
     */
    public static Algebra of(Matrix matrix, Effort effort) {
        Dense.requireSize(matrix, LARGEST, "the characteristic polynomial and the other dense tests");
        return new Algebra(matrix.expanded(), effort);
    }

    /**
     * det(sI - A). With rows that sum to 1, it is s^(n-1)(s - 1) exactly when A reaches consensus.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public Polynomial characteristicPolynomial() {
        if (polynomial == null) {
            polynomial = CharacteristicPolynomial.of(field, rows, effort);
        }
        return polynomial;
    }

    /**
     * The irreducible factors of the characteristic polynomial, lowest degree first.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public List<Factor> factors() {
        if (factors == null) {
            factors = List.copyOf(Factoring.factors(characteristicPolynomial(), effort));
        }
        return factors;
    }

    /**
     * The sizes of the Jordan blocks at 0, largest first. The largest is the rounds of a consensus matrix.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public List<Integer> jordanBlocksAtZero() {
        return kernels().blocks();
    }

    /**
     * Absent unless the rows sum to 1, for only then does each set contain the one before.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public Optional<InverseRecursion> inverseRecursion() {
        return AgreementWatch.commonRowSum(Plans.bare(matrix)) == 1
                ? Optional.of(new InverseRecursion(field, rows.length, kernels()))
                : Optional.empty();
    }

    /**
     * The powers of irreducible polynomials that fix the matrix up to similarity, in the order of {@link #factors}.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public List<Factor> elementaryDivisors() {
        if (elementaryDivisors == null) {
            elementaryDivisors = factors().stream().flatMap(this::split).toList();
        }
        return elementaryDivisors;
    }

    /**
     * With rows that sum to 1, there are p cycles exactly when A reaches consensus.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public Cycles cycles() {
        return CycleCount.of(elementaryDivisors(), effort);
    }

    /**
     * The Jordan chains of every eigenvalue in the field, longest first for each. They form a basis when all
     * {@link #factors} are linear, as they are for a consensus matrix.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public List<JordanChain> jordanBasis() {
        List<JordanChain> chains = new ArrayList<>();
        for (Factor factor : factors().stream()
                .filter(factor -> factor.irreducible().degree() == 1)
                .toList()) {
            long shift = factor.irreducible().coefficient(0);
            List<KernelChain.Top> tops = kernelsOf(factor.irreducible()).tops();
            for (int i = tops.size() - 1; i >= 0; i--) {
                Deque<List<Long>> vectors = new ArrayDeque<>();
                for (long[] vector = tops.get(i).vector();
                        vectors.size() < tops.get(i).height(); ) {
                    vectors.push(LongList.view(vector));
                    long[] next = matrix.times(vector);
                    for (int j = 0; j < next.length; j++) {
                        next[j] = field.addProduct(next[j], shift, vector[j]);
                    }
                    vector = next;
                }
                chains.add(new JordanChain(field.negate(shift), List.copyOf(vectors)));
            }
        }
        return chains;
    }

    /** Each elementary divisor Q^m gives Q(A) as many blocks of size m as Q has roots. */
    private Stream<Factor> split(Factor factor) {
        if (factor.exponent() == 1) {
            return Stream.of(factor);
        }
        List<Integer> blocks = kernelsOf(factor.irreducible()).blocks();
        int degree = factor.irreducible().degree();
        return IntStream.range(0, blocks.size() / degree)
                .mapToObj(i -> new Factor(factor.irreducible(), blocks.get(i * degree)));
    }

    private KernelChain kernelsOf(Polynomial irreducible) {
        return irreducible.coefficient(0) == 0
                ? kernels()
                : KernelChain.of(field, Dense.evaluate(irreducible, rows, effort), effort);
    }

    private KernelChain kernels() {
        if (kernels == null) {
            kernels = KernelChain.of(field, rows, effort);
        }
        return kernels;
    }
}
