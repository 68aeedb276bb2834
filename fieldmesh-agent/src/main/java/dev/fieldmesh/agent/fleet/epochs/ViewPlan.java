package dev.fieldmesh.agent.fleet.epochs;

import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.tree.Seat;
import dev.fieldmesh.agent.fleet.tree.View;
import dev.fieldmesh.agent.rounds.Channel;
import dev.fieldmesh.agent.rounds.Partner;
import dev.fieldmesh.agent.rounds.Rounds;
import dev.fieldmesh.agent.rounds.Rows;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** What follows from a view for every epoch that runs in it. */
final class ViewPlan {
    final View view;
    final TreeRows rows;
    final List<String> members;
    final long life;

    /** Whether this process's reading counts. If not, it only relays. */
    final boolean counted;

    private final Method method;
    private final Map<PrimeField, TreeRows> rowsByField = new HashMap<>();
    private final Map<PrimeField, Guard> guards = new HashMap<>();

    ViewPlan(View view, Charter charter, PrimeField field, long life) {
        this.view = view;
        this.life = life;
        method = charter.method();
        rows = TreeRows.of(view, method, field);
        rowsByField.put(field, rows);
        List<Seat> seats = view.counted();
        members = seats.stream().map(Seat::name).toList();
        counted = seats.stream().anyMatch(seat -> seat.life() == life);
    }

    Guard guard(PrimeField field) {
        return guards.computeIfAbsent(field, absent -> new Guard(field, view.seats()));
    }

    /** A name for one pass of one epoch, which no other has. */
    long pass(long epoch, int number) {
        return Guard.mix(Guard.mix(view.name(), epoch), number);
    }

    /** Starts to sum the inputs. With masks, they go on every link of the view. */
    Rounds start(
            PrimeField field,
            long[] inputs,
            long pass,
            boolean masked,
            Function<Link, Channel> channels,
            RandomGenerator random) {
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
        // Only the weights depend on the prime, and not who sends what.
        Rows weights = rowsByField
                .computeIfAbsent(field, absent -> TreeRows.of(view, method, field))
                .rows();
        return new Rounds(weights, partners, guard(field).append(inputs, life, pass), random);
    }

    private static Partner.Mask mask(Link link, boolean masked) {
        return !masked ? Partner.Mask.NONE : link.leads() ? Partner.Mask.DRAWS : Partner.Mask.SUBTRACTS;
    }
}
