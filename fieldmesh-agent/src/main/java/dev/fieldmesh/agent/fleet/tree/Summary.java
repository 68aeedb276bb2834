package dev.fieldmesh.agent.fleet.tree;

import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.links.MessageKind;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a member reports of its subtree. Lists and clocks are only reported in a sweep that may become the view. */
final class Summary {
    /** No time on a link is taken to be longer, so that sums along a path stay small. */
    static final long LONGEST_TIME = 1L << 40;

    /** The greatest depth. */
    int height;

    /** The next root is the member with the lowest score. */
    long score;

    /** The child below which that member is; null if it is this one. */
    @Nullable
    Link toNextRoot;

    /** How long a message takes to the member that is slowest to reach. */
    long reach;

    /** How long a message takes over the slowest link. */
    long slowestLink;

    /** By how much the votes may have been shifted on their way here. */
    long clockError;

    List<Seat> seats = List.of();
    ClockVotes votes = new ClockVotes();

    /** Reads a child's report, and puts its times into this member's terms. */
    static Summary read(Decoder in, SweepId id, Link from, SeatLists lists, int mostSeats, long now) {
        Summary child = new Summary();
        long oneWay = from.roundTrip() / 2 + 1;
        child.height = in.smallCount(mostSeats);
        child.score = in.signed();
        child.toNextRoot = from;
        if (id.mayBecomeView()) {
            child.reach = Math.min(LONGEST_TIME, in.count(LONGEST_TIME) + oneWay);
            child.slowestLink = Math.max(in.count(LONGEST_TIME), oneWay);
            child.clockError = Math.min(LONGEST_TIME, in.count(LONGEST_TIME) + from.clockError(now));
            child.votes = ClockVotes.read(in, from.clockOffset());
            child.seats = lists.read(in, mostSeats);
        }
        in.end();
        return child;
    }

    byte[] write(SweepId id, SeatLists lists) {
        Encoder out = id.start(MessageKind.REPORT).count(height).signed(score);
        if (id.mayBecomeView()) {
            votes.write(out.count(reach).count(slowestLink).count(clockError));
            lists.write(seats, out);
        }
        return out.finish();
    }

    void add(Summary child) {
        height = Math.max(height, child.height);
        if (child.score < score) {
            score = child.score;
            toNextRoot = child.toNextRoot;
        }
        reach = Math.max(reach, child.reach);
        slowestLink = Math.max(slowestLink, child.slowestLink);
        clockError = Math.max(clockError, child.clockError);
        votes.addAll(child.votes);
        seats = SeatLists.union(seats, child.seats);
    }
}
