package dev.fieldmesh.design.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The consensus matrices seen in some part of a search: how many, and the first of the fastest. */
final class Tally {
    private final int enoughRounds;
    private final boolean counting;
    /** Every matrix, for a tally that keeps them. */
    private @Nullable List<int[]> kept;

    private long count;
    private int rounds = Integer.MAX_VALUE;
    private int[] best = new int[0];
    private long bestPiece = Long.MAX_VALUE;

    /** No plan is preferred to one of {@code enoughRounds} rounds, which ends the work unless it is {@code counting}. */
    Tally(int enoughRounds, boolean counting) {
        this.enoughRounds = enoughRounds;
        this.counting = counting;
    }

    /** A tally with the same aim that has seen nothing. */
    Tally emptyCopy() {
        return kept == null ? new Tally(enoughRounds, counting) : keepingAll();
    }

    /** A tally that must be offered each matrix itself, and no copies. */
    static Tally keepingAll() {
        Tally tally = new Tally(0, true);
        tally.kept = new ArrayList<>();
        return tally;
    }

    boolean keepsAll() {
        return kept != null;
    }

    List<int[]> kept() {
        return kept == null ? List.of() : kept;
    }

    long count() {
        return count;
    }

    boolean found() {
        return best.length > 0;
    }

    int rounds() {
        return rounds;
    }

    int[] best() {
        return best;
    }

    /** Whether the search may stop. */
    boolean satisfied() {
        return !counting && rounds <= enoughRounds;
    }

    /** Takes a matrix whose rows sum to 1 and that stands for {@code copies}, if it reaches consensus. */
    void offer(SmallField field, int size, int[] matrix, long copies) {
        int needed = rounds(field, size, matrix);
        if (needed >= 0) {
            count += copies;
            if (kept != null) {
                kept.add(matrix.clone());
            }
            if (Math.max(needed, enoughRounds) < Math.max(rounds, enoughRounds)) {
                rounds = needed;
                best = matrix.clone();
            }
        }
    }

    /** Counts matrices that are known to reach consensus, if their rounds no longer matter; says whether it did. */
    boolean countUnchecked(long copies) {
        boolean enough = kept == null && rounds <= enoughRounds;
        if (enough) {
            count += copies;
        }
        return enough;
    }

    /** Adds the tally of a piece. The result does not depend on the order in which pieces arrive. */
    void merge(Tally other, long piece) {
        count = Math.addExact(count, other.count);
        if (kept != null) {
            kept.addAll(other.kept());
        }
        int order = Integer.compare(Math.max(other.rounds, enoughRounds), Math.max(rounds, enoughRounds));
        if (other.found() && (order < 0 || (order == 0 && piece < bestPiece))) {
            rounds = other.rounds;
            best = other.best;
            bestPiece = piece;
        }
    }

    /** The exact number of rounds after which every start state agrees, or -1 if one never does. */
    static int rounds(SmallField field, int size, int[] matrix) {
        int[] state = new int[size];
        int[] next = new int[size];
        int most = 0;
        // With the state of all ones, which has agreed already, these start states span all others.
        for (int start = 1; start < size; start++) {
            Arrays.fill(state, 0);
            state[start] = 1;
            int round = 0;
            for (int differences = 1; differences != 0; round++) {
                if (round == size - 1) {
                    return -1;
                }
                differences = 0;
                for (int row = 0; row < size; row++) {
                    long sum = 0;
                    for (int column = 0; column < size; column++) {
                        sum += (long) matrix[row * size + column] * state[column];
                    }
                    next[row] = field.reduce(sum);
                    differences |= next[row] ^ next[0];
                }
                System.arraycopy(next, 0, state, 0, size);
            }
            most = Math.max(most, round);
        }
        return most;
    }
}
