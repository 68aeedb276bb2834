package dev.fieldmesh.agent.fleet.running;

import dev.fieldmesh.agent.fleet.MemberProtocol;
import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.fleet.epochs.Reading;
import dev.fieldmesh.agent.fleet.epochs.ReadingLog;
import dev.fieldmesh.base.Message;
import java.util.Arrays;
import java.util.function.Consumer;

/** Drives one member on a thread of its own, by this machine's clocks. */
public final class MemberLoop {
    private static final int MOST_WAITING = 2048;

    /** The loop looks at the clock this often, so a longer gap means that the process was paused. */
    private static final long TICK = 200;

    private static final long PAUSE = 1000;

    /** Starts a life of the member. */
    public interface Lives {
        MemberProtocol start(long now, long wall);
    }

    /** The last time at which the loop ran, and the last pause before it. */
    private record Pulse(long at, long pauseStart, long pauseEnd) {}

    private final Clock clock = new Clock();
    private final Arrivals arrivals = new Arrivals(MOST_WAITING);
    private final Lives lives;
    private final Consumer<MemberProtocol> observer;
    private final Warnings warnings;
    private final Thread thread = new Thread(this::run, "fieldmesh-member");
    private volatile Pulse pulse = new Pulse(Long.MAX_VALUE, 0, -PAUSE);
    private volatile boolean stopping;

    /** {@code observer} may look at the member after each step, on the loop's thread. */
    public MemberLoop(Lives lives, Consumer<MemberProtocol> observer, Warnings warnings) {
        this.lives = lives;
        this.observer = observer;
        this.warnings = warnings;
    }

    public void start() {
        thread.start();
    }

    public void deliver(String from, byte[] packet) {
        arrivals.add(0, from, packet);
    }

    /** Adds a reading that has just come in. Around a pause it may have waited in a pipe, and is as old as the pause is long. */
    public void add(Reading reading, ReadingLog log) {
        Pulse last = pulse;
        long now = clock.now();
        log.add(
                reading,
                last.at() < now - PAUSE ? last.at() : now - last.pauseEnd() < TICK ? last.pauseStart() : now,
                now);
    }

    /** Has the member say farewell, and waits until it has. */
    public void stop() {
        stopping = true;
        arrivals.wake();
        boolean interrupted = Thread.interrupted();
        try {
            thread.join();
        } catch (InterruptedException again) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits until the member has stopped. */
    public void await() throws InterruptedException {
        thread.join();
    }

    private void run() {
        try {
            while (!stopping) {
                try {
                    live();
                } catch (RuntimeException fault) {
                    // A new life is as safe as a restart, and a member must outlive even our own mistakes.
                    warnings.raise(
                            "fault",
                            Message.of("Fieldmesh is at fault (" + fault + " at "
                                    + Arrays.stream(fault.getStackTrace())
                                            .findFirst()
                                            .map(String::valueOf)
                                            .orElse("an unknown place")
                                    + "), and this member starts afresh. Please report this."));
                    Thread.sleep(PAUSE);
                }
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    private void live() throws InterruptedException {
        Clock.Moment moment = clock.moment();
        MemberProtocol member = lives.start(moment.now(), moment.wall());
        while (!stopping) {
            moment = clock.moment();
            Pulse last = pulse;
            pulse = last.at() < moment.now() - PAUSE
                    ? new Pulse(moment.now(), last.at(), moment.now())
                    : new Pulse(moment.now(), last.pauseStart(), last.pauseEnd());
            long next = member.advance(moment.now(), moment.wall());
            observer.accept(member);
            for (Arrivals.Arrival arrival : arrivals.take(Math.min(TICK, next - clock.now()))) {
                member.receive(arrival.from(), arrival.packet(), clock.now());
            }
        }
        member.leave();
    }
}
