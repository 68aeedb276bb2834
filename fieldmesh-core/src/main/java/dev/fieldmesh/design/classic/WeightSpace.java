package dev.fieldmesh.design.classic;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * All matrices on some agents of a network that have the goal's row and column sums: the identity plus any
 * combination of independent directions. Matrices are arrays, row after row.
 *
 * <p>For averaging, A minus its transpose is a flow around the network's loops, and what remains is one symmetric
 * weight for each two-way link. For consensus each entry off the diagonal is free. All directions but the loops have
 * rank one, so the characteristic polynomial is affine in each of them.
 */
final class WeightSpace {
    /** Adds to the entry (row, column) and takes from that row's diagonal, or the reverse. */
    record Entry(int row, int column, boolean negated) {}

    final SmallField field;
    final int size;
    final Goal goal;
    /** The first directions are loops, and the first entry of each lies on a link that no other loop uses. */
    final int loops;

    /** Whether the row's agent hears the column's. False on the diagonal. */
    private final boolean[][] hears;

    private final Entry[][] directions;
    /** 1 for the weight of a bridge, without which no reading could cross; otherwise 0. */
    private final int[] lowest;

    private double connectedShare;

    /** The agents must be connected among themselves. They are numbered as they stand in the array. */
    WeightSpace(Topology network, int[] agents, Goal goal, SmallField field) {
        this.field = field;
        this.goal = goal;
        size = agents.length;
        hears = new boolean[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                hears[row][column] = row != column && network.sends(agents[column], agents[row]);
            }
        }
        boolean[][] onLoop = new boolean[size][size];
        List<Entry[]> found = goal == Goal.AVERAGE ? loops(onLoop) : new ArrayList<>();
        loops = found.size();
        IntStream.Builder least = IntStream.builder();
        found.forEach(loop -> least.add(0));
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                if (goal == Goal.CONSENSUS && hears[row][column]) {
                    found.add(new Entry[] {new Entry(row, column, false)});
                    least.add(0);
                } else if (row < column && hears[row][column] && hears[column][row]) {
                    found.add(new Entry[] {new Entry(row, column, false), new Entry(column, row, false)});
                    least.add(onLoop[row][column] || onLoop[column][row] ? 0 : 1);
                }
            }
        }
        directions = found.toArray(Entry[][]::new);
        lowest = least.build().toArray();
    }

    static WeightSpace of(Topology network, Goal goal, SmallField field) {
        return new WeightSpace(network, IntStream.range(0, network.size()).toArray(), goal, field);
    }

    /** The number of directions. */
    int dimension() {
        return directions.length;
    }

    boolean hears(int row, int column) {
        return hears[row][column];
    }

    Entry firstEntry(int direction) {
        return directions[direction][0];
    }

    boolean isBridge(int direction) {
        return lowest[direction] == 1;
    }

    /** How many choices these directions offer, when no bridge is left without a weight. */
    double choices(int[] some) {
        double product = 1;
        for (int direction : some) {
            product *= field.prime - lowest[direction];
        }
        return product;
    }

    /** The most directions of rank one that are affordable together. Bridges come last, and mod 2 offer no choice. */
    int[] inner(int most, Predicate<int[]> affordable) {
        int[] affine = IntStream.range(loops, dimension())
                .boxed()
                .sorted(Comparator.comparing(this::isBridge))
                .filter(direction -> field.prime > 2 || !isBridge(direction))
                .mapToInt(direction -> direction)
                .toArray();
        int count = 0;
        while (count < Math.min(affine.length, most) && affordable.test(Arrays.copyOf(affine, count + 1))) {
            count++;
        }
        return Arrays.copyOf(affine, count);
    }

    /** All other directions. */
    int[] outer(int[] inner) {
        return IntStream.range(0, dimension())
                .filter(direction -> Arrays.stream(inner).noneMatch(taken -> taken == direction))
                .toArray();
    }

    /** Sets the matrix to the base plus these amounts of these directions. */
    void place(int[] base, int[] some, int[] amounts, int[] matrix) {
        System.arraycopy(base, 0, matrix, 0, base.length);
        for (int i = 0; i < some.length; i++) {
            move(matrix, some[i], amounts[i]);
        }
    }

    /** Whether by the weights that are not 0 every agent hears of every other, as averaging needs. */
    boolean connectsAll(int[] matrix) {
        return reachesAll(matrix, size, 1) && reachesAll(matrix, 1, size);
    }

    /** About what part of the matrices can reach the goal at all. Mod 2 and 3 most have too many weights of 0. */
    double connectedShare() {
        if (connectedShare == 0) {
            int[] all = IntStream.range(0, dimension()).toArray();
            int[] matrix = new int[size * size];
            SplittableRandom random = new SplittableRandom(0);
            int connected = 1;
            int drawn = 1;
            for (; goal == Goal.AVERAGE && connected < 32 && drawn < 1024; drawn++) {
                draw(all, random, matrix);
                connected += connectsAll(matrix) ? 1 : 0;
            }
            connectedShare = (double) connected / drawn;
        }
        return connectedShare;
    }

    /** Searches from agent 0, with sets of agents as bits. Exchanging the strides reverses every link. */
    private boolean reachesAll(int[] matrix, int fromStride, int toStride) {
        long reached = 1;
        for (long left = 1; left != 0; ) {
            int from = Long.numberOfTrailingZeros(left);
            long next = 0;
            for (int to = 0; to < size; to++) {
                // Negating a residue sets the sign bit unless it is 0, which spares a branch.
                next |= (long) (-matrix[from * fromStride + to * toStride] >>> 31) << to;
            }
            left = (left & (left - 1)) | (next & ~reached);
            reached |= next;
        }
        return Long.bitCount(reached) == size;
    }

    /** Sets the matrix to the identity plus choice number {@code index} of these directions. */
    void choose(int[] some, long index, int[] matrix) {
        reset(matrix);
        long rest = index;
        for (int direction : some) {
            int radix = field.prime - lowest[direction];
            move(matrix, direction, lowest[direction] + (int) (rest % radix));
            rest /= radix;
        }
    }

    /** Sets the matrix to the identity plus a random choice of these directions. */
    void draw(int[] some, SplittableRandom random, int[] matrix) {
        reset(matrix);
        for (int direction : some) {
            move(matrix, direction, lowest[direction] + random.nextInt(field.prime - lowest[direction]));
        }
    }

    /** Adds an amount of one direction to the matrix. */
    void move(int[] matrix, int direction, int amount) {
        for (Entry entry : directions[direction]) {
            int change = entry.negated ? field.subtract(0, amount) : amount;
            int start = entry.row * size;
            matrix[start + entry.column] = field.add(matrix[start + entry.column], change);
            matrix[start + entry.row] = field.subtract(matrix[start + entry.row], change);
        }
    }

    private void reset(int[] matrix) {
        Arrays.fill(matrix, 0);
        for (int agent = 0; agent < size; agent++) {
            matrix[agent * size + agent] = 1;
        }
    }

    /** One loop for each link outside a breadth-first tree. */
    private List<Entry[]> loops(boolean[][] onLoop) {
        int[] parent = new int[size];
        int[] depth = new int[size];
        Arrays.fill(parent, 1, size, -1);
        Deque<Integer> queue = new ArrayDeque<>(List.of(0));
        while (!queue.isEmpty()) {
            int agent = queue.remove();
            for (int other = 0; other < size; other++) {
                if (parent[other] < 0 && (hears[agent][other] || hears[other][agent])) {
                    parent[other] = agent;
                    depth[other] = depth[agent] + 1;
                    queue.add(other);
                }
            }
        }
        List<Entry[]> found = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; b < size; b++) {
                if ((hears[a][b] || hears[b][a]) && parent[a] != b && parent[b] != a) {
                    List<Entry> loop = new ArrayList<>(List.of(flow(a, b)));
                    for (int head = b, tail = a; head != tail; ) {
                        if (depth[head] >= depth[tail]) {
                            loop.add(flow(head, parent[head]));
                            head = parent[head];
                        } else {
                            loop.add(flow(parent[tail], tail));
                            tail = parent[tail];
                        }
                    }
                    loop.forEach(entry -> onLoop[entry.row][entry.column] = true);
                    found.add(loop.toArray(Entry[]::new));
                }
            }
        }
        return found;
    }

    /** One step of a loop: it raises entry (from, to) if the network allows that, and else lowers (to, from). */
    private Entry flow(int from, int to) {
        return hears[from][to] ? new Entry(from, to, false) : new Entry(to, from, true);
    }
}
