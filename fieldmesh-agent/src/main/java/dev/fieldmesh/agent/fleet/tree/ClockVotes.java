package dev.fieldmesh.agent.fleet.tree;

import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The wall clocks of a subtree, each as its lead over this member's monotonic clock. Only so many are kept apart. */
final class ClockVotes {
    private static final int MOST_KEPT = 24;

    /** Clocks within this of one another count as one opinion on the time. */
    private static final long OPINION_WIDTH = 2000;

    /** The number of members for each lead. */
    private final NavigableMap<Long, Integer> votes = new TreeMap<>();

    /** {@code shift} is the sender's monotonic time minus this member's. */
    static ClockVotes read(Decoder in, long shift) {
        ClockVotes read = new ClockVotes();
        for (int left = in.smallCount(MOST_KEPT); left > 0; left--) {
            read.add(in.signed() + shift, in.smallCount(2 * Charter.MOST_AGENTS));
        }
        return read;
    }

    void write(Encoder out) {
        out.count(votes.size());
        votes.forEach((lead, members) -> out.signed(lead).count(members));
    }

    void addAll(ClockVotes others) {
        others.votes.forEach(this::add);
    }

    /** With too many, the two nearest become one, which keeps the lead of the one with more members. */
    void add(long lead, int members) {
        votes.merge(lead, members, (some, more) -> Math.min(2 * Charter.MOST_AGENTS, some + more));
        if (votes.size() > MOST_KEPT) {
            List<Long> leads = List.copyOf(votes.keySet());
            int nearest = IntStream.range(1, leads.size())
                    .boxed()
                    .min(Comparator.comparingLong(i -> leads.get(i) - leads.get(i - 1)))
                    .orElseThrow();
            long low = leads.get(nearest - 1);
            long high = leads.get(nearest);
            boolean keepLow = votes.getOrDefault(low, 0) >= votes.getOrDefault(high, 0);
            add(keepLow ? low : high, Objects.requireNonNull(votes.remove(keepLow ? high : low)));
        }
    }

    /** The median of the largest group that agrees. A tie goes to the later time, since a clock that is reset goes back. */
    long winner() {
        SortedMap<Long, Integer> best = votes;
        long most = -1;
        for (long first : votes.keySet()) {
            SortedMap<Long, Integer> group = votes.subMap(first, first + OPINION_WIDTH);
            long members = group.values().stream().mapToLong(Integer::longValue).sum();
            if (members >= most) {
                most = members;
                best = group;
            }
        }
        long passed = 0;
        for (Map.Entry<Long, Integer> vote : best.entrySet()) {
            passed += vote.getValue();
            if (2 * passed >= most) {
                return vote.getKey();
            }
        }
        throw new IllegalStateException("A member always votes for its own clock.");
    }
}
