package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The baseline that counting is tested and measured against. On one thread it visits every matrix with the right row
 * and column sums, rejects by the traces of A and A^2, and takes powers of the rest. It shares no code with the search.
 */
public final class PlainEnumeration {
    /** How many matrices reach the goal, and the fewest rounds among them. */
    public record Result(long count, OptionalInt fewestRounds) {}

    private final int size;
    private final int prime;
    private final int[] matrix;
    /** The cells that may hold a weight. */
    private final int[] cells;
    /** For each agent, those whose values it may use. */
    private final int[][] heard;
    /** For each free choice, pairs of a cell and what one step adds to it. */
    private final List<int[]> steps = new ArrayList<>();

    private PlainEnumeration(Topology network, int prime) {
        this.prime = prime;
        size = network.size();
        matrix = new int[size * size];
        cells = IntStream.range(0, size * size)
                .filter(cell -> cell / size == cell % size || network.sends(cell % size, cell / size))
                .toArray();
        heard = new int[size][];
        Arrays.setAll(
                heard,
                row -> Arrays.stream(cells)
                        .filter(cell -> cell / size == row)
                        .map(cell -> cell % size)
                        .toArray());
        for (int agent = 0; agent < size; agent++) {
            matrix[agent * size + agent] = 1;
        }
    }

    /** Counts for a small network and a prime below 2^15. */
    public static Result count(Topology network, Goal goal, int prime, Effort effort) {
        if (prime >= 1 << 15 || !Primes.isSupported(prime)) {
            throw new BadInputException("Plain enumeration cannot take " + prime + ". Give a prime below 32,768.");
        }
        PlainEnumeration enumeration = new PlainEnumeration(network, prime);
        enumeration.solveSums(goal);
        return enumeration.visitAll(effort);
    }

    /** Finds by elimination a basis of the changes that keep the sums. */
    private void solveSums(Goal goal) {
        PrimeField field = PrimeField.of(prime);
        long[][] sums = new long[2 * size][cells.length];
        for (int i = 0; i < cells.length; i++) {
            sums[cells[i] / size][i] = 1;
            sums[size + cells[i] % size][i] = goal == Goal.AVERAGE ? 1 : 0;
        }
        int[] pivots = new int[sums.length];
        int rank = 0;
        for (int i = 0; i < cells.length; i++) {
            int column = i;
            int row = IntStream.range(rank, sums.length)
                    .filter(r -> sums[r][column] != 0)
                    .findFirst()
                    .orElse(-1);
            if (row < 0) {
                IntStream dependent = IntStream.range(0, rank)
                        .filter(r -> sums[r][column] != 0)
                        .flatMap(r -> IntStream.of(cells[pivots[r]], (int) field.negate(sums[r][column])));
                steps.add(IntStream.concat(IntStream.of(cells[column], 1), dependent)
                        .toArray());
                continue;
            }
            long inverse = field.inverse(sums[row][column]);
            long[] pivot = Arrays.stream(sums[row])
                    .map(value -> field.multiply(value, inverse))
                    .toArray();
            sums[row] = sums[rank];
            for (long[] other : sums) {
                long factor = field.negate(other[column]);
                Arrays.setAll(other, j -> field.addProduct(other[j], factor, pivot[j]));
            }
            sums[rank] = pivot;
            pivots[rank++] = column;
        }
    }

    private Result visitAll(Effort effort) {
        int[][] moves = steps.toArray(int[][]::new);
        int[] digits = new int[moves.length];
        long count = 0;
        int fewest = Integer.MAX_VALUE;
        for (long visited = 1; ; visited++) {
            int rounds = tracesFit() ? rounds() : -1;
            if (rounds >= 0) {
                count++;
                fewest = Math.min(fewest, rounds);
            }
            if (visited % 65_536 == 0) {
                effort.checkpoint("enumerating matrices", visited, 0);
            }
            // A Gray code: each matrix differs from the last by one step.
            int place = 0;
            while (place < digits.length && ++digits[place] == prime) {
                digits[place++] = 0;
            }
            if (place == digits.length) {
                return new Result(count, count == 0 ? OptionalInt.empty() : OptionalInt.of(fewest));
            }
            int[] move = moves[place];
            for (int i = 0; i < move.length; i += 2) {
                int sum = matrix[move[i]] + move[i + 1];
                matrix[move[i]] = sum >= prime ? sum - prime : sum;
            }
        }
    }

    private boolean tracesFit() {
        int trace = 0;
        for (int cell = 0; cell < matrix.length; cell += size + 1) {
            trace += matrix[cell];
        }
        if (trace % prime != 1) {
            return false;
        }
        long ofSquare = 0;
        for (int row = 0; row < size; row++) {
            for (int column : heard[row]) {
                ofSquare += (long) matrix[row * size + column] * matrix[column * size + row];
            }
        }
        return ofSquare % prime == 1;
    }

    /** The first power of A whose rows are equal, or -1. Taken column by column, to stop at the first that fails. */
    private int rounds() {
        int most = 0;
        for (int start = 0; start < size; start++) {
            int[] state = new int[size];
            state[start] = 1;
            int round = 0;
            for (; !agrees(state); round++) {
                if (round == size - 1) {
                    return -1;
                }
                state = times(state);
            }
            most = Math.max(most, round);
        }
        return most;
    }

    private int[] times(int[] state) {
        int[] next = new int[size];
        for (int row = 0; row < size; row++) {
            long sum = 0;
            for (int column : heard[row]) {
                sum += (long) matrix[row * size + column] * state[column];
            }
            next[row] = (int) (sum % prime);
        }
        return next;
    }

    private static boolean agrees(int[] state) {
        for (int value : state) {
            if (value != state[0]) {
                return false;
            }
        }
        return true;
    }
}
