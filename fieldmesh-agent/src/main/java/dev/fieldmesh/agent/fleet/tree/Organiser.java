package dev.fieldmesh.agent.fleet.tree;

import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.links.MessageKind;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import dev.fieldmesh.design.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Brings the members that can reach one another to one {@link View}.
 *
 * <p>A member that notices a change starts a wave. Its first {@link Sweep} grows a tree from that member, collects the
 * members and their clocks, and becomes the view at once. Further sweeps look for the centre while epochs go on. Each
 * member keeps the greatest depth that it had in any of them, which bounds the height of a tree grown from it. Sweeps from
 * far ends raise these bounds, and the member with the lowest is tried next. A lower tree replaces the view. The search
 * ends when no bound is below the view's height, which is then the radius, or after a few candidates.
 *
 * <p>A member reports once in a sweep, to one parent, so a view lists each process once however the links change.
 */
public final class Organiser {
    /** Changes that come together start one wave. */
    private static final long SETTLING_MILLIS = 10;

    /** A commit can fall behind later sweeps, but by no more than one wave has of them. */
    private static final int MOST_AWAITING = 8;

    /** The lists on one link: of subtrees going up, and of the whole going down. */
    private record Lists(SeatLists up, SeatLists down) {}

    private final Charter charter;
    private final Timeouts timeouts;
    private final Set<Link> links;
    private final RandomGenerator random;
    private final int mostSeats;
    private final Map<Link, Lists> lists = new HashMap<>();

    /** The sweeps in which this member has reported, and that may yet become the view. */
    private final NavigableMap<SweepId, Sweep> awaiting = new TreeMap<>();

    private Seat own;
    private Sweep sweep = new Sweep(SweepId.NONE, Set.of());
    private SweepId viewId = SweepId.NONE;
    private @Nullable View view;
    private long waveDue;
    private long wallLead;
    private int heightBound;
    private long sweeps;

    /** For the root of a sweep: the height of the wave's best view, and the bound for which this root was chosen. */
    private int heightToBeat;

    private long promise;

    /** {@code links} is a live view of the links that are up. */
    public Organiser(Charter charter, Seat own, Set<Link> links, RandomGenerator random, long now) {
        this.charter = charter;
        this.own = own;
        this.links = links;
        this.random = random;
        timeouts = new Timeouts(charter.every());
        mostSeats = mostSeats(charter);
        waveDue = now + timeouts.patience();
    }

    /** Twins and members that were just revoked can make a list longer than the fleet. */
    public static int mostSeats(Charter charter) {
        return 2 * charter.maxAgents() + 16;
    }

    public Optional<View> view() {
        return Optional.ofNullable(view);
    }

    /** Whether a change is known that the view does not reflect yet. */
    public boolean repairing() {
        return waveDue != Timeouts.NEVER || !viewId.sameWave(sweep.id);
    }

    /** Whether this member knows of no work on the tree. The search for the centre may still be going on elsewhere. */
    public boolean idle() {
        return !repairing() && sweep.reported();
    }

    public long sweeps() {
        return sweeps;
    }

    /** This member's wall time minus its monotonic time, for the next vote. */
    public void setWallLead(long lead) {
        wallLead = lead;
    }

    public void setSeat(Seat seat, long now) {
        own = seat;
        changed(now);
    }

    /** Asks for a new view. A member that has lost its last link waits a little for one, before it counts itself alone. */
    public void changed(long now) {
        long alone = Math.min(timeouts.patience(), timeouts.every() / 4);
        waveDue = Math.min(waveDue, now + (links.isEmpty() ? alone : SETTLING_MILLIS));
    }

    public void linkDown(Link link, long now) {
        lists.remove(link);
        waveDue = links.isEmpty() ? Timeouts.NEVER : waveDue;
        changed(now);
    }

    /** When {@link #advance} will start a wave. */
    public long nextWave() {
        return waveDue;
    }

    /** Starts a wave if one is due. */
    public void advance(long now) {
        if (now >= waveDue) {
            lead(new SweepId(sweep.id.counter() + 1, random.nextLong(), 0), Integer.MAX_VALUE, -1, now);
        }
        if (!idle()) {
            // A neighbour that dies after it has acknowledged would otherwise hold up the wave unnoticed.
            sweep.links.forEach(link -> link.expect(0, now));
        }
    }

    public void receive(MessageKind kind, Link from, Decoder in, long now) {
        SweepId id = SweepId.read(in);
        switch (kind) {
            case EXPLORE -> explore(id, from, in.smallCount(mostSeats), in.count(1) == 1);
            case REPORT ->
                report(id, from, Summary.read(in, id, from, listsOf(from).up(), mostSeats, now), now);
            case COMMIT -> commit(id, from, in, now);
            case HANDOVER -> {
                int height = in.smallCount(mostSeats);
                if (id.equals(sweep.id) && from.equals(sweep.parent) && sweep.reported()) {
                    handOver(height, now);
                }
            }
            case COLLECT -> {
                if (id.equals(sweep.id) && from.equals(sweep.parent) && sweep.summary == null) {
                    collect(now);
                }
            }
            default -> {
                if (id.equals(sweep.id) && sweep.links.contains(from)) {
                    sweep.answer(from);
                    collectIfGrown(now);
                }
            }
        }
        in.end();
    }

    private void explore(SweepId id, Link from, int depth, boolean isChild) {
        // While a change is pending, only a repair can stand in for the wave that it calls for.
        if (id.compareTo(sweep.id) > 0 && (id.step() == 0 || waveDue == Timeouts.NEVER)) {
            join(id);
        }
        if (id.equals(sweep.id) && sweep.links.contains(from) && sweep.summary == null) {
            sweep.explore(from, depth, isChild);
        }
    }

    private void join(SweepId id) {
        if (id.step() == 0) {
            waveDue = Timeouts.NEVER;
            heightBound = 0;
        }
        sweep = new Sweep(id, links);
        sweeps++;
        if (id.mayBecomeView()) {
            links.forEach(Link::measure);
        }
    }

    private void lead(SweepId id, int toBeat, long promised, long now) {
        join(id);
        heightToBeat = toBeat;
        promise = promised;
        sweep.growFromHere();
        collectIfGrown(now);
    }

    private void collectIfGrown(long now) {
        if (sweep.grown() && sweep.summary == null) {
            collect(now);
        }
    }

    private void collect(long now) {
        heightBound = Math.max(heightBound, sweep.depth);
        Summary summary = new Summary();
        summary.height = sweep.depth;
        summary.score = sweep.id.seeksCandidate() ? heightBound : -sweep.depth;
        if (sweep.depth == 0 && sweep.id.seeksCandidate()) {
            // A far end is no candidate, though its bound does not show that yet.
            summary.score = Integer.MAX_VALUE;
        }
        if (sweep.id.mayBecomeView()) {
            summary.seats = List.of(own);
            summary.votes.add(wallLead, 1);
        }
        sweep.summary = summary;
        sweep.unreported.addAll(sweep.children);
        sweep.children.forEach(
                child -> child.send(sweep.id.start(MessageKind.COLLECT).finish()));
        finishIfReported(summary, now);
    }

    private void report(SweepId id, Link from, Summary child, long now) {
        Summary summary = sweep.summary;
        if (id.equals(sweep.id) && summary != null && sweep.unreported.remove(from)) {
            summary.add(child);
            finishIfReported(summary, now);
        }
    }

    private void finishIfReported(Summary summary, long now) {
        if (!sweep.reported()) {
            return;
        }
        if (sweep.parent == null) {
            decide(summary, now);
            return;
        }
        sweep.parent.send(summary.write(sweep.id, listsOf(sweep.parent).up()));
        if (sweep.id.mayBecomeView()) {
            awaiting.put(sweep.id, sweep);
            if (awaiting.size() > MOST_AWAITING) {
                awaiting.pollFirstEntry();
            }
        }
    }

    private void decide(Summary all, long now) {
        heightBound = Math.max(heightBound, all.height);
        int best = heightToBeat;
        if (sweep.id.mayBecomeView() && all.height < best) {
            best = all.height;
            long passTime = 2 * (charter.method() == Method.ECHO ? all.height * all.slowestLink : all.reach);
            adopt(
                    sweep,
                    all.seats,
                    all.height,
                    Math.min(Summary.LONGEST_TIME, passTime),
                    all.votes.winner(),
                    all.clockError);
        }
        boolean lowest = best <= 1
                || (sweep.id.seeksCandidate() ? all.score >= best : sweep.id.mayBecomeView() && best <= promise);
        if (!lowest && !sweep.id.isLast()) {
            handOver(best, now);
        }
    }

    private void handOver(int toBeat, long now) {
        Summary summary = Objects.requireNonNull(sweep.summary);
        if (summary.toNextRoot != null) {
            summary.toNextRoot.send(
                    sweep.id.start(MessageKind.HANDOVER).count(toBeat).finish());
        } else if (waveDue == Timeouts.NEVER && !sweep.id.isLast()) {
            lead(sweep.id.next(), toBeat, summary.score, now);
        }
    }

    private void commit(SweepId id, Link from, Decoder in, long now) {
        int height = in.smallCount(mostSeats);
        long passTime = in.count(Summary.LONGEST_TIME);
        long clockLead = in.signed() + from.clockOffset();
        long clockError = Math.min(Summary.LONGEST_TIME, in.count(Summary.LONGEST_TIME) + from.clockError(now));
        List<Seat> seats = listsOf(from).down().read(in, mostSeats);
        Sweep reported = awaiting.get(id);
        if (reported != null && from.equals(reported.parent)) {
            Decoder.require(
                    reported.depth + (reported.children.isEmpty() ? 0 : 1) <= height,
                    "a tree is lower than its members");
            adopt(reported, seats, height, passTime, clockLead, clockError);
        }
    }

    private void adopt(Sweep tree, List<Seat> seats, int height, long passTime, long clockLead, long clockError) {
        for (Link child : tree.children) {
            if (links.contains(child)) {
                Encoder out = tree.id
                        .start(MessageKind.COMMIT)
                        .count(height)
                        .count(passTime)
                        .signed(clockLead)
                        .count(clockError);
                listsOf(child).down().write(seats, out);
                child.send(out.finish());
            }
        }
        awaiting.headMap(tree.id, true).clear();
        viewId = tree.id;
        view = new View(
                tree.id.wave() + tree.id.step(),
                seats,
                tree.parent,
                List.copyOf(tree.children),
                List.copyOf(tree.links),
                tree.depth,
                height,
                passTime,
                clockLead,
                clockError);
    }

    private Lists listsOf(Link link) {
        return links.contains(link)
                ? lists.computeIfAbsent(link, absent -> new Lists(new SeatLists(), new SeatLists()))
                : new Lists(new SeatLists(), new SeatLists());
    }
}
