package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;

/** A way through a set of matrices, cut into short pieces that can be run in any order and on any thread. */
abstract class Scan {
    /** More pieces than could ever be run. A scan of this many draws at random, and never finishes. */
    static final long ENDLESS = 1L << 60;

    private long done;
    private volatile boolean abandoned;

    abstract long pieces();

    /** A fixed estimate of the nanoseconds for a piece. Decisions rest on it and never on a clock, so they repeat. */
    abstract double pieceCost();

    /** The estimate for {@link #prepare}. */
    double setupCost() {
        return 0;
    }

    /** Does what all pieces need, and says whether that was finished. */
    boolean prepare(Workers workers) {
        return true;
    }

    /** Offers every consensus matrix of a piece to the tally. Returns false if the effort ended within the piece. */
    abstract boolean scan(long piece, Tally tally, Effort effort);

    final double cost() {
        return pieces() == ENDLESS ? Double.POSITIVE_INFINITY : setupCost() + pieces() * pieceCost();
    }

    final boolean finished() {
        return done == pieces() && !abandoned;
    }

    /** The part that has been covered, from 0 to 1. */
    final double covered() {
        return pieces() == ENDLESS || abandoned ? 0 : (double) done / pieces();
    }

    /** Runs the next pieces, for about {@code budget} nanoseconds by the estimate. */
    final void advance(String task, double budget, Tally tally, Workers workers) {
        if (done == 0 && !prepare(workers)) {
            return;
        }
        long count = (long) Math.min((double) ENDLESS, Math.ceil(budget / pieceCost()));
        Tally stretch = tally.emptyCopy();
        done = workers.run(task, done, Math.min(pieces(), done + count), pieces() == ENDLESS ? 0 : pieces(), piece -> {
            Tally part = tally.emptyCopy();
            if (!scan(piece, part, workers.effort())) {
                abandoned = true;
            }
            synchronized (stretch) {
                stretch.merge(part, piece);
            }
            return part.satisfied();
        });
        tally.merge(stretch, 0);
    }
}
