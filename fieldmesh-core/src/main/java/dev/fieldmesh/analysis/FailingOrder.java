package dev.fieldmesh.analysis;

import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.Dense;
import dev.fieldmesh.linalg.internal.Span;
import dev.fieldmesh.simulation.internal.AgreementWatch;
import dev.fieldmesh.simulation.internal.LinearSystem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the witness, once {@link Switching} has proved that no round brings every order to agreement.
 *
 * <p>A state that the lasting rows see is <i>alive</i>: some matrix keeps it so, and some order makes its agents
 * differ. Take the first order in the dictionary that keeps some start alive. Where no matrix can undo an agreement, a
 * stretch of its first n turns fails when repeated, by Ufnarovskij's independence theorem.
 *
 * <p>Otherwise every single order may end in agreement, though no one round is late enough for all. If none of some
 * likely orders fails for ever, the witness is then an order after which the agents differ in a round past the number
 * of registers. That refutes every bound, since the least one could not exceed that number.
 */
final class FailingOrder {
    /** For each kind of order that is merely likely to fail. */
    private static final int MOST_TRIED = 256;

    private record Path(long[] state, List<Integer> order) {}

    private final LinearSystem system;
    private final long[][] lasting;
    private final CheckOptions options;
    private final List<SparseMatrix> matrices;
    private final PrimeField field;
    private final int size;
    /** The matrices whose rows have different sums. */
    private final int[] uneven;

    private final Set<List<Integer>> tried = new HashSet<>();

    FailingOrder(LinearSystem system, long[][] lasting, CheckOptions options) {
        this.system = system;
        this.lasting = lasting;
        this.options = options;
        field = system.field();
        size = system.registers();
        matrices = system.plans().stream()
                .map(plan -> plan.matrix().orElseThrow().expanded())
                .toList();
        uneven = IntStream.range(0, matrices.size())
                .filter(index -> AgreementWatch.commonRowSum(system.plans().get(index)) < 0)
                .toArray();
    }

    Switching.Finding find() {
        List<long[]> starts = Arrays.asList(Dense.identity(system.agents()));
        long[][] images = starts.stream().map(this::withQueues).toArray(long[][]::new);
        List<Integer> word = new ArrayList<>();
        while (word.size() < size) {
            images = extend(word, images);
            Optional<Switching.Finding> found = firstThatFails(IntStream.range(0, word.size())
                    .mapToObj(length -> word.subList(word.size() - 1 - length, word.size()))
                    .takeWhile(order -> uneven.length == 0 || tried.size() < MOST_TRIED));
            if (found.isPresent()) {
                return found.get();
            }
        }
        long[] start = starts.stream()
                .filter(unit -> alive(after(word, withQueues(unit))))
                .findFirst()
                .orElseThrow();
        List<Integer> late = untilTheyDiffer(start, word);
        return firstThatFails(IntStream.rangeClosed(1, Math.min(size, MOST_TRIED))
                        .mapToObj(length -> untilTheyDiffer(start, word.subList(0, length))))
                .or(() -> firstThatFails(mendingAndBreaking()))
                .or(() -> firstThatFails(IntStream.range(1, MOST_TRIED).mapToObj(this::numbered)))
                .or(() -> firstThatFails(Stream.of(late)))
                .orElseGet(() -> new Switching.Finding(never(lateReason(late), start, late), true));
    }

    /** Adds the first matrix that keeps one of these states alive, and returns what it makes of them. */
    private long[][] extend(List<Integer> word, long[][] states) {
        options.effort().checkpoint("looking for an order that fails", word.size(), size);
        for (int letter = 0; ; letter++) {
            // The states are rows here, so they are multiplied by the transpose.
            long[][] next = Arrays.stream(Dense.product(
                            field, states, matrices.get(letter).transposed().toRows()))
                    .filter(new Span(field, size, 0)::add)
                    .toArray(long[][]::new);
            if (Arrays.stream(next).anyMatch(this::alive)) {
                word.add(letter);
                return next;
            }
        }
    }

    /** Lengthens an order that keeps a start alive. A state in the span of earlier ones can show nothing new. */
    private List<Integer> untilTheyDiffer(long[] start, List<Integer> order) {
        Span seen = new Span(field, size, 0);
        Deque<Path> open = new ArrayDeque<>(List.of(new Path(after(order, withQueues(start)), List.copyOf(order))));
        while (true) {
            Path path = open.remove();
            if (Arrays.stream(path.state(), 0, system.agents()).anyMatch(value -> value != path.state()[0])) {
                return path.order();
            }
            if (seen.add(path.state())) {
                for (int letter = 0; letter < matrices.size(); letter++) {
                    open.add(new Path(matrices.get(letter).times(path.state()), joined(path.order(), List.of(letter))));
                }
            }
        }
    }

    /** One matrix for long enough to bring agreement, and then some rounds of one that undoes it. */
    private Stream<List<Integer>> mendingAndBreaking() {
        return IntStream.range(1, size)
                .boxed()
                .flatMap(rounds -> Arrays.stream(uneven).mapToObj(breaker -> Collections.nCopies(rounds, breaker)))
                .flatMap(breaking -> IntStream.range(0, matrices.size())
                        .mapToObj(mender -> joined(Collections.nCopies(size, mender), breaking)))
                .limit(MOST_TRIED);
    }

    /** Numbers all orders from 1, the shortest first. */
    private List<Integer> numbered(int number) {
        List<Integer> order = new ArrayList<>();
        for (int rest = number; rest > 0; rest = (rest - 1) / matrices.size()) {
            order.add(0, (rest - 1) % matrices.size());
        }
        return order;
    }

    private Optional<Switching.Finding> firstThatFails(Stream<List<Integer>> orders) {
        return orders.map(LinearSystem::shortest)
                .filter(tried::add)
                .flatMap(order -> witness(system.inOrder(order)).stream()
                        .map(witness -> new Switching.Finding(never(lastingReason(order), witness, order), false)))
                .findFirst();
    }

    /** Where a matrix can undo an agreement, the plainest witness starts from one. */
    private Optional<long[]> witness(LinearSystem ordered) {
        long[] ones = new long[system.agents()];
        Arrays.fill(ones, 1);
        return StateSampling.witness(ordered, options)
                .map(found -> uneven.length == 0
                                || new AgreementWatch(ordered.plan(), -1, ones.length, ordered.start(ones))
                                        .follow(Long.MAX_VALUE, options.effort())
                                        .agreed()
                        ? found
                        : ones);
    }

    private String lastingReason(List<Integer> order) {
        return "Each matrix agrees on its own, but repeating them in the order " + Reasons.order(order) + " never does."
                + cause();
    }

    private String lateReason(List<Integer> order) {
        return "There is no round from which every order stays agreed. In the order " + Reasons.order(order)
                + " the agents still differ in round " + order.size()
                + ", and longer orders make them differ later than any round." + cause();
    }

    private String cause() {
        return uneven.length == 0 || system.registers() > system.agents()
                ? ""
                : " The rows of matrix " + (uneven[0] + 1)
                        + " have different sums, so it undoes any agreement on a value other than 0.";
    }

    private Verdict never(String reason, long[] start, List<Integer> order) {
        return new Verdict.Never(
                reason, LongList.view(Arrays.copyOf(start, system.original().registers())), order);
    }

    private long[] withQueues(long[] start) {
        return IntStream.range(0, size)
                .mapToLong(register -> system.startOf(start, register))
                .toArray();
    }

    private long[] after(List<Integer> order, long[] start) {
        long[] state = start;
        for (int letter : order) {
            state = matrices.get(letter).times(state);
        }
        return state;
    }

    private boolean alive(long[] state) {
        for (long[] row : lasting) {
            long sum = 0;
            for (int i = 0; i < size; i++) {
                sum = field.addProduct(sum, row[i], state[i]);
            }
            if (sum != 0) {
                return true;
            }
        }
        return false;
    }

    private static List<Integer> joined(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
