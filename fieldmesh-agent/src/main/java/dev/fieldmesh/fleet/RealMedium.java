package dev.fieldmesh.fleet;

import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.fleet.rehearsal.Medium;
import dev.fieldmesh.agent.fleet.running.Arrivals;
import dev.fieldmesh.agent.fleet.running.Clock;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A transport of its own for each member of a rehearsal, and this machine's clocks. */
final class RealMedium implements Medium {
    private static final int MOST_WAITING = 1 << 16;

    private final Clock clock = new Clock();
    private final Arrivals arrivals = new Arrivals(MOST_WAITING);
    private final List<Transport> transports = new ArrayList<>();
    private final List<String> addresses = new ArrayList<>();

    RealMedium(List<String> names, String fleetId, Supplier<Transport> factory, Warnings warnings) {
        try {
            for (String name : names) {
                Transport transport = factory.get();
                transports.add(transport);
                transport.open(new Port(addresses.size(), name, fleetId, arrivals, warnings));
                addresses.add(transport.address().orElse(name));
            }
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    @Override
    public Clock.Moment moment() {
        return clock.moment();
    }

    @Override
    public String address(int member) {
        return addresses.get(member);
    }

    @Override
    public void send(int from, int to, byte[] packet) {
        transports.get(from).send(addresses.get(to), packet);
    }

    @Override
    public List<Arrivals.Arrival> await(long until) {
        try {
            return arrivals.take(until - clock.now());
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw NoAnswerException.gaveUp("The rehearsal was interrupted.");
        }
    }

    @Override
    public void close() {
        transports.forEach(Transport::close);
    }

    private record Port(int member, String name, String fleetId, Arrivals arrivals, Warnings warnings)
            implements Transport.Host {
        @Override
        public void deliver(String from, byte[] packet) {
            arrivals.add(member, from, packet);
        }

        @Override
        public void warn(String subject, Message message) {
            warnings.raise(subject, message);
        }

        @Override
        public void over(String subject) {
            warnings.clear(subject);
        }
    }
}
