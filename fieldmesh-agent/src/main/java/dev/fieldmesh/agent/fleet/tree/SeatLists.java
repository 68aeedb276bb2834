package dev.fieldmesh.agent.fleet.tree;

import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Sends sorted lists of members over one link as their difference from the list before, so that a name crosses only when it is new. */
final class SeatLists {
    private List<Seat> sent = List.of();
    private List<Seat> received = List.of();

    /** The members of both lists, each once. */
    static List<Seat> union(List<Seat> some, List<Seat> others) {
        List<Seat> all = new ArrayList<>(some.size() + others.size());
        int i = 0;
        int j = 0;
        while (i < some.size() || j < others.size()) {
            int order =
                    i == some.size() ? 1 : j == others.size() ? -1 : some.get(i).compareTo(others.get(j));
            all.add(order <= 0 ? some.get(i) : others.get(j));
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return all;
    }

    /** Writes the places of those that left, as gaps, and then those that came. */
    void write(List<Seat> seats, Encoder out) {
        List<Integer> left = IntStream.range(0, sent.size())
                .filter(i -> Collections.binarySearch(seats, sent.get(i)) < 0)
                .boxed()
                .toList();
        List<Seat> came = seats.stream()
                .filter(seat -> Collections.binarySearch(sent, seat) < 0)
                .toList();
        out.count(left.size());
        for (int i = 0; i < left.size(); i++) {
            out.count(left.get(i) - (i == 0 ? 0 : left.get(i - 1) + 1));
        }
        out.count(came.size());
        came.forEach(
                seat -> out.text(seat.name()).fixed(seat.life(), Long.BYTES).octet(seat.ready() ? 1 : 0));
        sent = seats;
    }

    /** Must be called for every list that arrives, also one that is no longer of use. */
    List<Seat> read(Decoder in, int most) {
        List<Seat> stayed = new ArrayList<>();
        int next = 0;
        for (int left = in.smallCount(received.size()); left > 0; left--) {
            int place = next + in.smallCount(received.size() - 1 - next);
            stayed.addAll(received.subList(next, place));
            next = place + 1;
        }
        stayed.addAll(received.subList(next, received.size()));
        List<Seat> came = new ArrayList<>();
        for (int left = in.smallCount(most - stayed.size()); left > 0; left--) {
            // A rehearsal holds every member's list in one process, and this lets them share the names.
            Seat seat =
                    new Seat(in.text(Admission.LONGEST_NAME_BYTES).intern(), in.fixed(Long.BYTES), in.count(1) == 1);
            Decoder.require(came.isEmpty() || came.get(came.size() - 1).compareTo(seat) < 0, "a list is out of order");
            came.add(seat);
        }
        received = union(stayed, came);
        return received;
    }
}
