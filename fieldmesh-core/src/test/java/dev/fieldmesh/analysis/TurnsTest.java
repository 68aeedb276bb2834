package dev.fieldmesh.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Samples;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.Dense;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Simulation;
import dev.fieldmesh.simulation.SimulationOptions;
import dev.fieldmesh.simulation.Trajectory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Switching, fixed orders and delays, alone and together, against runs that keep their history. */
class TurnsTest {
    private static final CheckOptions OPTIONS = CheckOptions.defaults();
    private final SplittableRandom random = new SplittableRandom(19);

    private History draw(boolean agreeingAlone) {
        long prime = 2 + random.nextInt(2);
        int size = 2 + random.nextInt(2);
        List<Delay> delays = IntStream.range(0, size * size)
                .filter(link -> random.nextInt(size * size) == 0)
                .limit(2)
                .mapToObj(link -> new Delay(link / size, link % size, 1 + random.nextInt(2)))
                .toList();
        boolean stochastic = random.nextBoolean();
        return new History(
                Stream.generate(() -> matrix(prime, size, stochastic || random.nextBoolean()))
                        .filter(matrix ->
                                !agreeingAlone || Check.withDelays(matrix, delays, OPTIONS) instanceof Verdict.Agrees)
                        .limit(2 + random.nextInt(2))
                        .toList(),
                delays);
    }

    private SparseMatrix matrix(long prime, int size, boolean rowsSumToOne) {
        long[][] rows = new long[size][];
        for (int row = 0; row < size; row++) {
            rows[row] = random.longs(size, -1, prime)
                    .map(value -> Math.max(0, value))
                    .toArray();
            rows[row][random.nextInt(size)] +=
                    rowsSumToOne ? 1 - Arrays.stream(rows[row]).sum() : 0;
        }
        return Samples.matrix(prime, rows);
    }

    private List<Integer> order(History history) {
        return random.ints(1 + random.nextInt(4), 0, history.matrices().size())
                .boxed()
                .toList();
    }

    private static List<GivenWeights> weights(History history) {
        return history.matrices().stream().map(GivenWeights::of).toList();
    }

    private static List<Plan> plans(History history) {
        return weights(history).stream().map(GivenWeights::plan).toList();
    }

    private static long[] array(List<Long> values) {
        return values.stream().mapToLong(Long::longValue).toArray();
    }

    private static long[][] units(History history) {
        return Dense.identity(history.matrices().get(0).size());
    }

    @Test
    void switchingWithDelaysMatchesTheSetsOfReachableHistories() {
        Set<String> seen = new HashSet<>();
        for (int trial = 0; trial < 500; trial++) {
            History history = draw(trial % 10 > 0);
            Analysis analysis = Analysis.switching(weights(history), history.delays(), OPTIONS);
            // The system is linear, so the unit vectors stand for all starts.
            List<List<Set<List<List<Long>>>>> reachable = Arrays.stream(units(history))
                    .map(unit -> reachable(history, unit))
                    .toList();
            int agreed = settling(round -> reachable.stream()
                    .flatMap(sets -> sets.get(round).stream())
                    .allMatch(past -> History.agrees(past.get(0))));
            String kind = analysis.disagreesAt().isPresent() ? "LATE" : "NEVER";
            if (analysis.verdict() instanceof Verdict.Agrees agrees) {
                assertAgrees(agrees, history, reachable, agreed);
                kind = agrees.kind() + (agrees.isConsensus() && agrees.pi().isEmpty() ? " by order" : "");
            } else {
                Verdict.Never never = (Verdict.Never) analysis.verdict();
                History.Lasso run = history.run(array(never.witness()), never.order());
                assertThat(agreed).isEqualTo(-1);
                assertThat(run.agreedAt() < 0).isEqualTo(analysis.disagreesAt().isEmpty());
                analysis.disagreesAt().ifPresent(round -> {
                    assertThat(round).isGreaterThanOrEqualTo(never.witness().size());
                    assertThat(History.agrees(run.at(round))).isFalse();
                });
            }
            seen.add(kind + (history.delays().isEmpty() ? "" : ", delayed"));
        }
        assertThat(seen)
                .contains("LATE", "LATE, delayed", "NEVER", "NEVER, delayed", "ZERO", "SYNCHRONIZED")
                .contains("CONSENSUS, delayed", "CONSENSUS by order, delayed");
    }

    private static List<Set<List<List<Long>>>> reachable(History history, long[] start) {
        List<Set<List<List<Long>>>> sets = new ArrayList<>(List.of(Set.of(history.begin(start))));
        while (sets.size() <= 20) {
            sets.add(sets.get(sets.size() - 1).stream()
                    .flatMap(past ->
                            IntStream.range(0, history.matrices().size()).mapToObj(turn -> history.step(past, turn)))
                    .collect(Collectors.toSet()));
        }
        return sets;
    }

    /** The round from which something holds, or -1 if it fails past the 7 registers that a system here can have. */
    private static int settling(IntPredicate holds) {
        int from = IntStream.range(0, 20).filter(holds.negate()).max().orElse(-1) + 1;
        return from > 7 ? -1 : from;
    }

    private static void assertAgrees(
            Verdict.Agrees agrees, History history, List<List<Set<List<List<Long>>>>> reachable, int agreed) {
        int steady = settling(round -> reachable.stream()
                .flatMap(sets -> sets.get(round).stream())
                .allMatch(past -> IntStream.range(0, history.matrices().size())
                        .allMatch(turn -> history.step(past, turn).get(0).equals(past.get(0)))));
        assertThat(agreed).isNotNegative();
        assertThat(agrees.kind() == Verdict.Kind.SYNCHRONIZED).isEqualTo(steady < 0);
        assertThat(agrees.rounds()).isEqualTo(Math.max(agreed, steady));
        if (steady >= 0) {
            List<Long> ends = reachable.stream()
                    .flatMap(sets -> sets.get(19).stream()
                            .map(past -> past.get(0).get(0))
                            .distinct())
                    .toList();
            boolean zero = ends.stream().allMatch(end -> end == 0);
            assertThat(agrees.kind() == Verdict.Kind.ZERO).isEqualTo(zero);
            assertThat(agrees.pi()).isEqualTo(zero || ends.size() > reachable.size() ? List.of() : ends);
        }
    }

    @Test
    void aFixedOrderMatchesItsRuns() {
        Set<String> seen = new HashSet<>();
        for (int trial = 0; trial < 3000; trial++) {
            History history = draw(false);
            List<Integer> order = order(history);
            List<History.Lasso> runs = Arrays.stream(units(history))
                    .map(unit -> history.run(unit, order))
                    .toList();
            Verdict verdict = Analysis.inOrder(weights(history), order, history.delays(), OPTIONS)
                    .verdict();
            if (verdict instanceof Verdict.Never never) {
                assertThat(never.order()).isEqualTo(order);
                assertThat(history.run(array(never.witness()), order).agreedAt())
                        .isEqualTo(-1);
                seen.add("NEVER");
                continue;
            }
            Verdict.Agrees agrees = (Verdict.Agrees) verdict;
            boolean moving = runs.stream().anyMatch(run -> run.period() > 1);
            assertThat(runs).allMatch(run -> run.agreedAt() >= 0);
            assertThat(agrees.kind() == Verdict.Kind.SYNCHRONIZED).isEqualTo(moving);
            assertThat(agrees.rounds())
                    .isEqualTo(runs.stream()
                            .mapToInt(run -> Math.max(run.agreedAt(), moving ? 0 : run.entry(1)))
                            .max()
                            .orElseThrow());
            List<Long> ends = runs.stream().map(run -> run.at(1000).get(0)).toList();
            assertThat(agrees.pi()).isEqualTo(moving || ends.stream().allMatch(end -> end == 0) ? List.of() : ends);
            boolean failsAlone = order.stream()
                    .anyMatch(turn -> Check.withDelays(history.matrices().get(turn), history.delays(), OPTIONS)
                            instanceof Verdict.Never);
            seen.add(agrees.kind() + (failsAlone ? " together" : ""));
        }
        assertThat(seen).contains("NEVER", "ZERO", "SYNCHRONIZED", "CONSENSUS", "CONSENSUS together");
    }

    @Test
    void simulationsMatchTheHistoryAtAnyRound() {
        for (int trial = 0; trial < 600; trial++) {
            History history = draw(trial % 3 == 0);
            List<Integer> order = order(history);
            long[] start = random.longs(units(history).length, 0, 2).toArray();
            History.Lasso twin = history.run(start, order);
            Simulation run = Simulation.of(
                    plans(history),
                    SimulationOptions.defaults()
                            .withStart(start)
                            .withOrder(order)
                            .withDelays(history.delays()));
            boolean rests = twin.agreedAt() >= 0 && twin.period() == 1;
            assertThat(run.agreedAt().orElse(-1)).isEqualTo(twin.agreedAt());
            assertThat(run.steadyAt().orElse(-1)).isEqualTo(rests ? twin.entry(1) : -1);
            assertThat(run.cycle().isEmpty()).isEqualTo(rests);
            assertThat(run.trajectory().cycle())
                    .contains(new Trajectory.Cycle(twin.entry(twin.period()), BigInteger.valueOf(twin.period())));
            for (int first : new int[] {0, random.nextInt(40), Integer.MAX_VALUE - 5 - random.nextInt(1000)}) {
                assertThat(run.trajectory().states(first, first + 5))
                        .containsExactlyElementsOf(IntStream.rangeClosed(first, first + 5)
                                .mapToObj(round -> array(twin.at(round)))
                                .toList());
            }
        }
    }

    @Test
    void aLateRoundOfALargeMatrixIsReachedThroughItsPeriod() {
        int size = 300;
        SparseMatrix.Builder shift = SparseMatrix.builder(PrimeField.of(1009), size);
        IntStream.range(0, size).forEach(row -> shift.add(row, (row + 1) % size, 1));
        AtomicLong steps = new AtomicLong();
        Effort counted = Effort.unlimited().stoppingWhen(() -> steps.incrementAndGet() > 5000);
        long[] last = Trajectory.of(
                        shift.build(), IntStream.range(0, size).asLongStream().toArray(), counted)
                .states(2_000_000_000, 2_000_000_000)
                .iterator()
                .next();
        assertThat(last[0]).isEqualTo(2_000_000_000 % size);
    }

    @Test
    void aPeriodTooLongToStepThroughIsFoundAtAnySizeAndInAnyOrder() {
        // 7 generates all residues mod 2^31 - 1, and so does 7^5.
        PrimeField field = PrimeField.of(Integer.MAX_VALUE);
        for (int size : new int[] {2, 300}) {
            SparseMatrix.Builder copy = SparseMatrix.builder(field, size);
            IntStream.range(0, size).forEach(row -> copy.add(row, 0, 7));
            Plan plan = GivenWeights.of(copy.build()).plan();
            Simulation run =
                    Simulation.of(size == 2 ? List.of(plan, plan) : List.of(plan), SimulationOptions.defaults());
            assertThat(run.agreedAt()).hasValue(1);
            assertThat(run.cycle()).contains(new Trajectory.Cycle(1, BigInteger.valueOf(field.prime() - 1)));
        }
    }

    @Test
    void weightsThatCannotTakeTurnsAreRefused() {
        Plan plan = GivenWeights.of(Samples.matrix(5, Samples.CAMERAS)).plan();
        Plan shuffled = plan.toBuilder().agents(List.of("1", "0", "2", "3")).build();
        assertThatThrownBy(() -> Check.switchingPlans(List.of(plan, shuffled), OPTIONS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("another order");
        for (List<Integer> order : List.of(List.<Integer>of(), List.of(0, 1), List.of(-1))) {
            assertThatThrownBy(() ->
                            Simulation.of(plan, SimulationOptions.defaults().withOrder(order)))
                    .isInstanceOf(BadInputException.class);
        }
    }
}
