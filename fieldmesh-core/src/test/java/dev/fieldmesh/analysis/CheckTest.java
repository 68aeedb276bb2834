package dev.fieldmesh.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.Composition;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.Dense;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckTest {
    private static final CheckOptions OPTIONS = CheckOptions.defaults();
    private static final Effort EFFORT = Effort.unlimited();
    private final SplittableRandom random = new SplittableRandom(7);

    /** With a negative sum, the rows are left as drawn. */
    private SparseMatrix randomMatrix(long prime, int size, long rowSum) {
        long[][] rows = new long[size][];
        for (int row = 0; row < size; row++) {
            rows[row] = random.longs(size, -prime / 2, prime)
                    .map(value -> Math.max(0, value))
                    .toArray();
            if (rowSum >= 0) {
                rows[row][row] += rowSum - Arrays.stream(rows[row]).sum();
            }
        }
        return Samples.matrix(prime, rows);
    }

    private SparseMatrix consensusMatrix(long prime, int size) {
        return Stream.generate(() -> randomMatrix(prime, size, 1))
                .filter(matrix -> Check.of(matrix, OPTIONS) instanceof Verdict.Agrees)
                .findFirst()
                .orElseThrow();
    }

    private static long[] array(List<Long> values) {
        return values.stream().mapToLong(Long::longValue).toArray();
    }

    @Test
    void verdictsAndTheThreeTestsMatchAWalkOfAllStates() {
        Set<String> seen = new HashSet<>();
        for (int trial = 0; trial < 1200; trial++) {
            long prime = Samples.PRIMES[trial % 3];
            SparseMatrix matrix = randomMatrix(
                    prime,
                    1 + random.nextInt(prime == 2 ? 6 : prime == 3 ? 4 : 3),
                    trial % 4 < 2 ? 1 : random.nextLong(-2, prime));
            StateSpace space = new StateSpace(matrix);
            Algebra algebra = Algebra.of(matrix, EFFORT);
            assertThat(algebra.cycles()).isEqualTo(new Cycles.Counted(space.cycles()));
            Verdict verdict = Check.of(matrix, OPTIONS);
            assertVerdict(verdict, space, matrix.size());
            seen.add(verdict instanceof Verdict.Agrees agrees ? agrees.kind().name() : "NONE");
            algebra.inverseRecursion().ifPresent(recursion -> {
                boolean consensus = verdict instanceof Verdict.Agrees;
                assertThat(List.of(
                                recursion.showsConsensus(),
                                ((Cycles.Counted) algebra.cycles()).total().longValue() == prime,
                                algebra.characteristicPolynomial()
                                        .equals(Polynomial.of(matrix.field(), -1, 1)
                                                .shifted(matrix.size() - 1))))
                        .containsOnly(consensus);
                long alpha = random.nextLong(prime);
                int target = space.number(
                        LongStream.generate(() -> alpha).limit(matrix.size()).toArray());
                IntStream.rangeClosed(0, matrix.size())
                        .forEach(step -> assertThat(recursion
                                        .states(alpha, step)
                                        .mapToInt(state -> space.number(array(state)))
                                        .sorted()
                                        .toArray())
                                .isEqualTo(IntStream.range(0, space.next.length)
                                        .filter(state -> space.after(state, step) == target)
                                        .toArray()));
            });
            int state = random.nextInt(space.next.length);
            Trajectory trajectory = Trajectory.of(matrix, space.digits(state), EFFORT);
            assertThat(trajectory.agreedAt(100).orElse(-1)).isEqualTo(space.agreedAt(state));
            assertThat(trajectory.cycle().orElseThrow().period()).isEqualTo(space.period(state));
        }
        assertThat(seen).hasSize(5);
    }

    private static void assertVerdict(Verdict verdict, StateSpace space, int size) {
        Supplier<IntStream> states = () -> IntStream.range(0, space.next.length);
        if (!(verdict instanceof Verdict.Agrees agrees)) {
            assertThat(space.agreedAt(space.number(array(((Verdict.Never) verdict).witness()))))
                    .isEqualTo(-1);
            return;
        }
        assertThat(states.get().map(space::agreedAt).min().orElseThrow()).isNotNegative();
        assertThat(agrees.kind() == Verdict.Kind.ZERO)
                .isEqualTo(states.get().allMatch(state -> space.after(state, size) == 0));
        assertThat(agrees.kind() == Verdict.Kind.SYNCHRONIZED)
                .isEqualTo(states.get().anyMatch(state -> space.period(state) > 1));
        IntPredicate done = rounds -> states.get()
                .map(state -> space.after(state, rounds))
                .allMatch(state -> agrees.kind() == Verdict.Kind.ZERO ? state == 0 : space.agrees(state));
        assertThat(agrees.rounds())
                .isEqualTo(
                        IntStream.rangeClosed(0, size).filter(done).findFirst().orElseThrow());
        if (agrees.isConsensus()) {
            long[] shares = Arrays.stream(Dense.identity(size))
                    .mapToLong(unit -> space.digits(space.after(space.number(unit), size))[0])
                    .toArray();
            assertThat(array(agrees.pi())).isEqualTo(shares);
            assertThat(agrees.kind() == Verdict.Kind.AVERAGE)
                    .isEqualTo(Arrays.stream(shares).distinct().count() == 1);
        }
    }

    @Test
    void switchingMatchesTheSetsOfReachableStates() {
        int failures = 0;
        for (int trial = 0; trial < 300; trial++) {
            long prime = 2 + trial % 2;
            int size = 2 + random.nextInt(3);
            List<SparseMatrix> matrices = Stream.generate(() -> consensusMatrix(prime, size))
                    .limit(2 + random.nextInt(2))
                    .toList();
            List<StateSpace> spaces = matrices.stream().map(StateSpace::new).toList();
            StateSpace first = spaces.get(0);
            int[] reachable = IntStream.range(0, first.next.length).toArray();
            int rounds = 0;
            for (; rounds <= size && !Arrays.stream(reachable).allMatch(first::agrees); rounds++) {
                reachable = Arrays.stream(reachable)
                        .flatMap(state -> spaces.stream().mapToInt(space -> space.next[state]))
                        .distinct()
                        .toArray();
            }
            if (Check.switching(matrices, OPTIONS) instanceof Verdict.Never never) {
                failures++;
                int state = first.number(array(never.witness()));
                for (int i = 0; i < 100 * never.order().size(); i++) {
                    state = spaces.get(never.order().get(i % never.order().size())).next[state];
                }
                assertThat(first.agrees(state)).isFalse();
            } else {
                assertThat(((Verdict.Agrees) Check.switching(matrices, OPTIONS)).rounds())
                        .isEqualTo(rounds);
            }
        }
        assertThat(failures).isBetween(30, 270);
    }

    @Test
    void delaysMatchARunThatKeepsItsHistory() {
        int agreeing = 0;
        for (int trial = 0; trial < 300; trial++) {
            SparseMatrix matrix = consensusMatrix(3, 3);
            Delay delay = new Delay(random.nextInt(3), random.nextInt(3), random.nextInt(4));
            Function<long[], List<long[]>> run = start -> {
                List<long[]> history = new ArrayList<>(List.of(start));
                for (int round = 0; round < 30; round++) {
                    long[] next = matrix.times(history.get(round));
                    long stale = history.get(Math.max(0, round - delay.rounds()))[delay.from()]
                            - history.get(round)[delay.from()];
                    next[delay.to()] =
                            Math.floorMod(next[delay.to()] + stale * matrix.get(delay.to(), delay.from()), 3);
                    history.add(next);
                }
                return history;
            };
            ToIntFunction<long[]> agreedAt = start -> {
                List<long[]> history = run.apply(start);
                return IntStream.rangeClosed(0, 30)
                                .filter(round -> Arrays.stream(history.get(round))
                                                .distinct()
                                                .count()
                                        > 1)
                                .max()
                                .orElse(-1)
                        + 1;
            };
            Verdict verdict = Check.withDelays(matrix, List.of(delay), OPTIONS);
            if (verdict instanceof Verdict.Agrees agrees) {
                agreeing++;
                assertThat(agrees.rounds())
                        .isBetween(
                                Arrays.stream(Dense.identity(3))
                                        .mapToInt(agreedAt)
                                        .max()
                                        .orElseThrow(),
                                6);
                if (agrees.isConsensus()) {
                    assertThat(array(agrees.pi()))
                            .isEqualTo(Arrays.stream(Dense.identity(3))
                                    .mapToLong(unit -> run.apply(unit).get(agrees.rounds())[0])
                                    .toArray());
                }
            } else {
                assertThat(agreedAt.applyAsInt(array(((Verdict.Never) verdict).witness())))
                        .isGreaterThan(20);
            }
        }
        assertThat(agreeing).isBetween(30, 290);
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"ECHO", "FOLD", "GATHER"})
    void designedPlansAreConfirmed(Method method) {
        for (int trial = 0; trial < 40; trial++) {
            int size = 1 + random.nextInt(30);
            Topology network = trial % 2 == 0 || method == Method.FOLD
                    ? Samples.connected(random, size, trial)
                    : Samples.stronglyConnected(random, size, trial);
            Plan plan = Fieldmesh.design(
                            network,
                            DesignOptions.defaults()
                                    .withMethod(method)
                                    .withPrime(
                                            method == Method.FOLD
                                                    ? 251
                                                    : Samples.anyField(random).prime()))
                    .orElseThrow()
                    .plan();
            Verdict.Agrees verdict = (Verdict.Agrees) Check.of(plan, OPTIONS);
            assertThat(List.of(verdict.kind(), verdict.rounds(), verdict.pi().size()))
                    .isEqualTo(List.of(Verdict.Kind.AVERAGE, plan.rounds(), plan.registers()));
        }
    }

    @Test
    void aLargeVerdictStatesItsErrorBoundEvenModTwo() {
        Plan plan = Fieldmesh.design(
                        Generators.of("tree:100000"), DesignOptions.defaults().withPrime(2))
                .orElseThrow()
                .plan();
        Verdict.Agrees verdict = (Verdict.Agrees) Check.of(plan, OPTIONS);
        assertThat(List.of(verdict.kind(), verdict.rounds())).isEqualTo(List.of(Verdict.Kind.AVERAGE, plan.rounds()));
        assertThat(verdict.errorBound()).isPositive().isLessThan(Math.pow(2, -64));
    }

    @Test
    void productsBehaveAsTheirExpansions() {
        for (int trial = 0; trial < 60; trial++) {
            List<Plan> factors = Stream.generate(() -> Plans.bare(consensusMatrix(5, 1 + random.nextInt(3))))
                    .limit(1 + random.nextInt(3))
                    .toList();
            Plan product = Composition.of(factors);
            SparseMatrix expanded = product.matrix().orElseThrow().expanded();
            Verdict.Agrees fromFactors = (Verdict.Agrees) Check.of(product, OPTIONS);
            assertThat(fromFactors)
                    .usingRecursiveComparison()
                    .ignoringFields("reason", "pi")
                    .isEqualTo(Check.of(expanded, OPTIONS));
            assertThat(fromFactors.pi()).isEqualTo(((Verdict.Agrees) Check.of(expanded, OPTIONS)).pi());
            assertThat(Check.roots(product.matrix().orElseThrow())).isEqualTo(Check.roots(expanded));
        }
    }
}
