package dev.fieldmesh.design.classic;

import dev.fieldmesh.plan.Goal;
import org.jspecify.annotations.Nullable;

/**
 * Lists matrices for one side of a {@link Split}: all of them if there are few enough, or else as many random ones as a
 * budget allows. Without a {@link Sieve} every weight is outer. With one, each choice of the outer weights yields those
 * inner ones that pass it.
 *
 * <p>A matrix is known by one long: the number of its outer choice, followed by its inner weights as digits in base p.
 * A random choice depends only on the seed and its number, so {@link #fill} can make any listed matrix again.
 */
final class SideListing {
    /** Hears of a matrix, and of the number from which {@link #fill} makes it again. */
    interface Visitor {
        boolean stopsAt(long number, int[] matrix);
    }

    private static final int MOST_INNER = 14;
    private static final double PIECE_COST = 2e6;
    private static final double MOST_SIFTING_COST = 4e7;
    private static final double MOST_POINTS = 0x1p46;

    final WeightSpace space;
    final int[] agents;
    private final @Nullable Sieve sieve;
    private final int[] inner;
    private final int[] outer;
    private final long seed;
    private final long innerPoints;
    /** How many matrices are expected to pass the sieve for one choice of the outer weights. */
    private final double passesPerChoice;

    private final double choiceCost;
    private final long choices;
    private final boolean exhaustive;
    private final long choicesPerPiece;

    /** Takes at most about {@code budget} nanoseconds, to list at most about {@code most} matrices. */
    SideListing(WeightSpace space, int[] agents, @Nullable Sieve sieve, double budget, double most, long seed) {
        this.space = space;
        this.agents = agents;
        this.sieve = sieve;
        this.seed = seed;
        int prime = space.field.prime;
        inner = space.inner(
                sieve == null ? 0 : MOST_INNER,
                some -> Math.pow(prime, some.length) <= MOST_POINTS
                        && cost(space, sieve, some) <= Math.min(budget / 4, MOST_SIFTING_COST));
        outer = space.outer(inner);
        innerPoints = Math.round(Math.pow(prime, inner.length));
        passesPerChoice = passing(space, sieve, inner);
        choiceCost = cost(space, sieve, inner);
        // The last two bounds keep the count exact in a double, and a matrix's number within a long.
        double allowed =
                Math.min(Math.min(budget / choiceCost, most / passesPerChoice), Math.min(0x1p52, 0x1p62 / innerPoints));
        choices = (long) Math.ceil(Math.min(space.choices(outer), allowed));
        exhaustive = space.choices(outer) <= allowed;
        choicesPerPiece = (long) Math.min((double) choices, Math.ceil(PIECE_COST / choiceCost));
    }

    private static double passing(WeightSpace space, @Nullable Sieve sieve, int[] inner) {
        return sieve == null ? 1 : space.choices(inner) / Math.pow(space.field.prime, sieve.conditions());
    }

    private static double cost(WeightSpace space, @Nullable Sieve sieve, int[] inner) {
        return passing(space, sieve, inner)
                        * (30.0 * space.size + space.connectedShare() * HessenbergPolynomials.cost(space.size))
                + (sieve == null ? 0 : Sieve.cost(space, inner));
    }

    /** Whether every choice of the outer weights is listed. */
    boolean isExhaustive() {
        return exhaustive;
    }

    /** About how many matrices are listed. */
    double size() {
        return choices * passesPerChoice * space.connectedShare();
    }

    long pieces() {
        return (choices + choicesPerPiece - 1) / choicesPerPiece;
    }

    double pieceCost() {
        return choicesPerPiece * choiceCost;
    }

    /** Hands the matrices of one piece to the visitor, in an array that is reused. */
    void list(long piece, Visitor visitor) {
        int[] base = new int[space.size * space.size];
        int[] matrix = new int[base.length];
        boolean[] stopped = {false};
        // On a degenerate side far more than expected can pass a sieve, and would overrun the budget and the table.
        long[] left = {(long) (3 * choicesPerPiece * passesPerChoice) + 16};
        for (long choice = piece * choicesPerPiece;
                choice < Math.min(choices, (piece + 1) * choicesPerPiece) && !stopped[0];
                choice++) {
            long first = choice * innerPoints;
            fillOuter(choice, base);
            if (sieve == null) {
                stopped[0] = canReachGoal(base) && visitor.stopsAt(first, base);
            } else {
                sieve.sift(space, inner, base, values -> {
                    space.place(base, inner, values, matrix);
                    stopped[0] =
                            canReachGoal(matrix) && (visitor.stopsAt(first + number(values), matrix) || --left[0] == 0);
                    return stopped[0];
                });
            }
        }
    }

    /** Sets the matrix to the one that was listed under this number. */
    void fill(long number, int[] matrix) {
        fillOuter(number / innerPoints, matrix);
        long rest = number % innerPoints;
        for (int direction : inner) {
            space.move(matrix, direction, (int) (rest % space.field.prime));
            rest /= space.field.prime;
        }
    }

    private boolean canReachGoal(int[] matrix) {
        return space.goal != Goal.AVERAGE || space.connectsAll(matrix);
    }

    private long number(int[] values) {
        long number = 0;
        for (int i = values.length - 1; i >= 0; i--) {
            number = number * space.field.prime + values[i];
        }
        return number;
    }

    private void fillOuter(long choice, int[] matrix) {
        if (exhaustive) {
            space.choose(outer, choice, matrix);
        } else {
            space.draw(outer, Workers.random(seed, choice), matrix);
        }
    }
}
