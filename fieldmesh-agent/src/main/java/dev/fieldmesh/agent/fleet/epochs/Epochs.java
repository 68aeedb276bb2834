package dev.fieldmesh.agent.fleet.epochs;

import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Durations;
import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.tree.Organiser;
import dev.fieldmesh.agent.fleet.tree.View;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.rounds.Channel;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Takes a member through its epochs, and gives one {@link Outcome} for each.
 *
 * <p>An epoch is run once in every view that the member holds during it, always with the same reading. A run in an older
 * view goes on beside the new one, since it may be only a packet from its end. The first result is reported.
 */
public final class Epochs {
    private static final int MOST_RUNS = 3;

    private final Charter charter;
    private final Timeouts timeouts;
    private final Calculation calculation;
    private final Calendar calendar;
    private final Mailboxes mailboxes;
    private final ReadingLog readings;
    private final Organiser organiser;
    private final Set<Link> links;
    private final Consumer<Outcome> listener;
    private final RandomGenerator random;
    private final long life;
    private final long started;
    private final List<Run> runs = new ArrayList<>();
    private final Run.Context context = new RunContext();

    private @Nullable ViewPlan plan;
    private boolean runDue;
    private long now;
    private Reading reading;
    private boolean reported = true;
    private boolean disturbed;
    private @Nullable Message refusal;

    /** Whether the reading has gone into a masked run in this epoch, and when one last did. */
    private boolean spent;

    private long spentAt;

    /** Who a member is to its epochs. {@code links} is a live view of the links that are up. */
    public record Setup(
            Charter charter,
            long life,
            Organiser organiser,
            Set<Link> links,
            ReadingLog readings,
            Warnings warnings,
            RandomGenerator random) {}

    public Epochs(Setup setup, Consumer<Outcome> listener, long now, long wall) {
        charter = setup.charter();
        life = setup.life();
        organiser = setup.organiser();
        links = setup.links();
        readings = setup.readings();
        random = setup.random();
        this.listener = listener;
        timeouts = new Timeouts(charter.every());
        calculation = new Calculation(charter);
        calendar = new Calendar(timeouts, setup.warnings(), now, wall);
        mailboxes = new Mailboxes(calculation.longestMessage());
        started = now;
        spentAt = now - charter.every();
        reading = Reading.none(charter);
    }

    /** The bytes of the longest message of residues in this fleet. */
    public static int longestMessage(Charter charter) {
        return Long.BYTES + new Calculation(charter).longestMessage();
    }

    /** The rows that the member has written for its present view. */
    public Optional<TreeRows> rows() {
        return Optional.ofNullable(plan).map(present -> present.rows);
    }

    /** The sorted names that count in the present view. */
    public List<String> members() {
        return plan == null ? List.of() : plan.members;
    }

    public void receive(Link from, Decoder in) {
        mailboxes.receive(from, in);
    }

    public void linkDown(Link link) {
        mailboxes.forget(link);
    }

    /** Ends an epoch whose time is over. It comes before anything else, so that a member that was paused finishes no stale run. */
    public void keepTime(long time, long wall) {
        now = time;
        organiser.setWallLead(wall - now);
        if (calendar.observe(now, wall)) {
            organiser.changed(now);
        }
        if (calendar.turned(now)) {
            turn(false);
        }
    }

    /** Runs the present epoch in a new view too. */
    public void follow(View view) {
        plan = new ViewPlan(view, charter, calculation.field(), life);
        runDue = true;
        disturbed = true;
        // Two private runs side by side could each take some of the readings, and then both would fail.
        runs.removeIf(run -> charter.privacy() && !run.masked());
        long begun = calendar.begun();
        calendar.follow(view);
        if (calendar.turned(now)) {
            turn(true);
        } else if (!spent) {
            Optional<Reading> again = readings.at(calendar.begun());
            reading = again.orElse(
                    Math.abs(calendar.begun() - begun) <= timeouts.clockTolerance() ? reading : Reading.none(charter));
            readings.keepFor(calendar.begun(), calendar.begun() + charter.every());
        }
    }

    /** Does all that can be done now, and returns when to be called again. */
    public long advance() {
        long earliest = charter.privacy() && !spent ? spentAt + (charter.every() + 1) / 2 : now;
        if (runDue && plan != null && now >= earliest) {
            runDue = false;
            if (runs.size() == MOST_RUNS) {
                runs.remove(0);
            }
            runs.add(new Run(
                    plan,
                    calendar.epoch(),
                    calculation.begin(plan.counted ? reading : Reading.none(charter), spent, plan.members.size()),
                    charter.privacy(),
                    context,
                    random));
        }
        for (int i = runs.size() - 1; i >= 0; i--) {
            Calculation.Step step = advance(runs.get(i));
            if (step instanceof Calculation.Finished) {
                // Runs in older views could now give nobody anything that this one does not.
                runs.subList(0, i + 1).clear();
                break;
            }
            if (step instanceof Calculation.Refused) {
                runs.remove(i);
            }
        }
        return Math.min(calendar.begun() + charter.every(), runDue && plan != null ? earliest : Timeouts.NEVER);
    }

    private Calculation.Step advance(Run run) {
        Calculation.Step step = run.advance();
        if (step instanceof Calculation.Finished finished) {
            if (run.plan.counted) {
                report(new Outcome(
                        calendar.epoch(),
                        calendar.epoch() * charter.every(),
                        run.plan.members,
                        Optional.of(finished.answers()),
                        Optional.empty()));
            } else {
                refusal = relaysOnly(run.plan);
            }
        } else if (step instanceof Calculation.Refused refused) {
            if (run.faulty() && refusal == null) {
                organiser.changed(now);
            }
            refusal = run.plan.counted ? refused.reason() : relaysOnly(run.plan);
            if (refused.certain() && runs.size() == 1 && !organiser.repairing()) {
                report(Outcome.failed(calendar.epoch(), charter.every(), refused.reason()));
            }
        }
        return step;
    }

    private Message relaysOnly(ViewPlan of) {
        return of.view.seats().stream().anyMatch(seat -> seat.life() == life && seat.ready())
                ? Message.of("Another process counts under this member's name, so this one only relays.")
                        .withRemedy("Stop one of them.")
                : Message.of("A private member only relays for one epoch after it starts.");
    }

    private void turn(boolean stepped) {
        report(Outcome.failed(
                calendar.epoch(),
                charter.every(),
                stepped ? Message.of("The fleet's clock stepped before this epoch had a result.") : whyNoResult()));
        calendar.turn(now);
        runs.clear();
        runDue = true;
        refusal = null;
        spent = false;
        disturbed = organiser.repairing();
        // An epoch that began before this process did is not one that has come round to it.
        reported = calendar.begun() < started;
        reading = readings.at(calendar.begun()).orElse(Reading.none(charter));
        readings.keepFor(calendar.begun(), calendar.begun() + charter.every());
        for (Link link : links) {
            // On the tree, the run's own packets show that the link works.
            boolean inTree = plan != null && plan.view.inTree(link);
            if (!inTree) {
                link.beat();
            }
            if (!link.heardSince(now - timeouts.slack())) {
                link.expect(plan != null && inTree ? plan.view.passTime() : 0, now);
            }
        }
    }

    private Message whyNoResult() {
        // How many passes the statistics take shows only on the way.
        int passes = runs.stream().mapToInt(Run::passesBegun).reduce(charter.privacy() ? 2 : 1, Math::max);
        long needed = plan == null ? 0 : plan.view.passTime() * passes;
        if (now - calendar.begun() > charter.every() + Math.max(charter.every() / 2, timeouts.slack())) {
            return Message.of("This member was paused during the epoch.");
        }
        if (refusal != null) {
            return refusal;
        }
        if (plan == null) {
            return Message.of("This member is still looking for its neighbours.");
        }
        if (needed > charter.every() * 3 / 4) {
            return Message.of("An epoch of " + Durations.text(charter.every())
                            + " is too short for its passes over this network, which take "
                            + (charter.statistics().isEmpty() ? "about " : "at least ")
                            + Durations.roughly(needed) + ".")
                    .withRemedy("Make a fleet with a longer ", Setting.EVERY, ".");
        }
        return disturbed || organiser.repairing()
                ? Message.of("Members or links changed, and the new tree was not ready in time.")
                : Message.of(
                        "The sum did not arrive in time. A member or link is failing, or the epoch is too short for its passes.");
    }

    private void report(Outcome outcome) {
        if (!reported) {
            reported = true;
            listener.accept(outcome);
        }
    }

    private final class RunContext implements Run.Context {
        @Override
        public Channel channel(Link link, PrimeField field, long pass, long wait) {
            return mailboxes.channel(link, field, pass, awaited -> awaited.expect(wait, now));
        }

        @Override
        public boolean spendReading() {
            if (spent) {
                return false;
            }
            spent = true;
            spentAt = now;
            return true;
        }
    }
}
