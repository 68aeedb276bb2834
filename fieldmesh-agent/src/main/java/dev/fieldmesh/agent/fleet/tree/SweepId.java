package dev.fieldmesh.agent.fleet.tree;

import dev.fieldmesh.agent.fleet.links.MessageKind;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import java.util.Comparator;

/**
 * Names a sweep. Where two meet, the one with the higher name goes on.
 *
 * @param counter is raised by each member that notices a change, so a dead member's sweep is always overtaken
 * @param wave is drawn at random by that member
 * @param step counts the sweeps that follow its own, in search of the centre
 */
record SweepId(long counter, long wave, int step) implements Comparable<SweepId> {
    static final SweepId NONE = new SweepId(0, 0, 0);
    private static final int MOST_CANDIDATES = 6;
    private static final Comparator<SweepId> ORDER = Comparator.comparingLong(SweepId::counter)
            .thenComparingLong(SweepId::wave)
            .thenComparingInt(SweepId::step);

    static SweepId read(Decoder in) {
        return new SweepId(in.count(1L << 56), in.fixed(Long.BYTES), in.smallCount(2 * MOST_CANDIDATES + 1));
    }

    Encoder start(MessageKind kind) {
        return kind.start().count(counter).fixed(wave, Long.BYTES).count(step);
    }

    SweepId next() {
        return new SweepId(counter, wave, step + 1);
    }

    boolean sameWave(SweepId other) {
        return counter == other.counter && wave == other.wave;
    }

    /** Step 0 repairs, 1 and 2 start at far ends, 3 at a candidate for the centre, and then ends and candidates take turns. */
    boolean mayBecomeView() {
        return step == 0 || (step > 1 && step % 2 == 1);
    }

    /** Whether the next sweep starts at the most promising candidate, and not at the member farthest from this root. */
    boolean seeksCandidate() {
        return step > 0 && step % 2 == 0;
    }

    boolean isLast() {
        return step == 2 * MOST_CANDIDATES + 1;
    }

    @Override
    public int compareTo(SweepId other) {
        return ORDER.compare(this, other);
    }
}
