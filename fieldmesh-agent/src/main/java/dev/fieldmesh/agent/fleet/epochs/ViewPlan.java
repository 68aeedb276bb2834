package dev.fieldmesh.agent.fleet.epochs;

import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.tree.Seat;
import dev.fieldmesh.agent.fleet.tree.View;
import dev.fieldmesh.agent.rounds.Channel;
import dev.fieldmesh.agent.rounds.Partner;
import dev.fieldmesh.agent.rounds.Rounds;
import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** What follows from a view for every epoch that runs in it. */
final class ViewPlan {
    final View view;
    final TreeRows rows;
    final Guard guard;
    final List<String> members;
    final long life;

    /** Whether this process's reading counts. If not, it only relays. */
    final boolean counted;

    ViewPlan(View view, Charter charter, PrimeField field, long life) {
        this.view = view;
        this.life = life;
        rows = TreeRows.of(view, charter.method(), field);
        guard = new Guard(field, view.seats());
        List<Seat> seats = view.counted();
        members = seats.stream().map(Seat::name).toList();
        counted = seats.stream().anyMatch(seat -> seat.life() == life);
    }

    /** A name for one pass of one epoch, which no other has. */
    long pass(long epoch, int number) {
        return Guard.mix(Guard.mix(view.name(), epoch), number);
    }

    /** Starts to sum the inputs. With masks, they go on every link of the view. */
    Rounds start(long[] inputs, long pass, boolean masked, Function<Link, Channel> channels, RandomGenerator random) {
        List<Partner> partners = new ArrayList<>();
        List<List<Integer>> nothing = Collections.nCopies(rows.rows().steps().size(), List.of());
        for (int i = 0; i < rows.neighbours().size(); i++) {
            Link link = rows.neighbours().get(i);
            partners.add(new Partner(
                    channels.apply(link),
                    mask(link, masked),
                    rows.sends().get(i),
                    rows.receives().get(i)));
        }
        if (masked) {
            view.links().stream()
                    .filter(link -> !view.inTree(link))
                    .forEach(link ->
                            partners.add(new Partner(channels.apply(link), mask(link, true), nothing, nothing)));
        }
        return new Rounds(rows.rows(), partners, guard.append(inputs, life, pass), random);
    }

    private static Partner.Mask mask(Link link, boolean masked) {
        return !masked ? Partner.Mask.NONE : link.leads() ? Partner.Mask.DRAWS : Partner.Mask.SUBTRACTS;
    }
}
