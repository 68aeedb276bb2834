package dev.fieldmesh.fleet;

import dev.fieldmesh.agent.fleet.MemberProtocol;
import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Durations;
import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.fleet.epochs.Outcome;
import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.rehearsal.LocalFleet;
import dev.fieldmesh.agent.fleet.rehearsal.Medium;
import dev.fieldmesh.agent.fleet.rehearsal.RowCollector;
import dev.fieldmesh.agent.fleet.rehearsal.SimulatedMedium;
import dev.fieldmesh.agent.fleet.running.Clock;
import dev.fieldmesh.agent.fleet.tree.View;
import dev.fieldmesh.agent.security.Signer;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets a fleet up from a network and a table, lets it settle, and records its epochs. */
final class RehearsalRunner {
    private static final long LONGEST_SETTLING = 120_000;

    private record Recorded(
            int number,
            long packets,
            long bytes,
            List<EpochReport> results,
            Map<Message, List<String>> failures,
            Map<String, String> parents,
            int height)
            implements Rehearsal.Epoch {}

    /** What members have said of one epoch. Results are kept once, however many members report them. */
    private record Said(Set<Outcome> results, Map<Message, List<String>> failures) {}

    private final Topology network;
    private final RehearsalOptions options;
    private final Timeouts timeouts;
    private final LocalFleet fleet;
    private final Map<Long, Said> said;

    private RehearsalRunner(LocalFleet.Setup setup, Medium medium, RehearsalOptions options) {
        network = setup.network();
        this.options = options;
        timeouts = new Timeouts(setup.charter().every());
        said = new HashMap<>();
        fleet = new LocalFleet(setup, medium, this::hear, options.effort);
    }

    static Rehearsal run(Topology network, Readings readings, RehearsalOptions options) {
        if (network.size() > Rehearsal.MOST_MEMBERS) {
            throw new BadInputException("A rehearsal holds up to " + Words.count(Rehearsal.MOST_MEMBERS, "member")
                    + ", and this network has " + Words.number(network.size()) + ". Use a smaller one.");
        }
        network.agents().forEach(Admission::requireName);
        Script script = new Script(options.events, network, options.epochs, options.notes);
        RehearsalTable table = new RehearsalTable(network, readings, options);
        Signer authority = Signer.generate();
        Charter charter = options.settings.charter(Authority.freshId(), authority, table.columns(), network.size());
        if (charter.maxAgents() < network.size()) {
            throw new BadInputException(
                    Message.of("The fleet is full with " + Words.count(charter.maxAgents(), "member")
                                    + ", and the network has " + Words.number(network.size()) + ".")
                            .withRemedy("Raise ", Setting.MAX_AGENTS, "."));
        }
        if (!network.twoWay()) {
            options.notes.accept("Some links of this network work one way only. To a fleet those are broken links.");
        }
        LocalFleet.Setup setup = new LocalFleet.Setup(
                network,
                charter,
                authority,
                table.readings(charter),
                options.loss,
                options.transports == null ? new SplittableRandom(options.seed) : new SecureRandom());
        try (Medium medium = options.transports == null
                ? new SimulatedMedium(network.agents(), options.latency)
                : new RealMedium(
                        network.agents(), charter.id(), options.transports, new Warnings(options.notes::note))) {
            RehearsalRunner runner = new RehearsalRunner(setup, medium, options);
            List<Rehearsal.Epoch> epochs = runner.play(script);
            return new Rehearsal(
                    network,
                    new FleetDescription(charter),
                    epochs,
                    RowCollector.of(runner.fleet, network, charter.method()));
        }
    }

    /** An epoch's traffic is counted from the moment at which its newcomers start. */
    private List<Rehearsal.Epoch> play(Script script) {
        script.startAll(fleet);
        settle();
        long every = timeouts.every();
        long headStart = every / 5;
        Clock.Moment moment = fleet.moment();
        long before = Math.floorDiv(moment.wall() + headStart, every);
        long firstBegins = (before + 1) * every - moment.wall() + moment.now();
        fleet.runUntil(firstBegins - headStart, options.effort);
        long packets = fleet.packets();
        long bytes = fleet.bytes();
        prepare(script, 1, firstBegins);
        List<Rehearsal.Epoch> epochs = new ArrayList<>();
        for (int epoch = 1; epoch <= options.epochs; epoch++) {
            options.effort.checkpoint("rehearsing epochs", epoch - 1, options.epochs);
            long ends = firstBegins + epoch * every;
            fleet.runUntil(ends - headStart, options.effort);
            long sent = fleet.packets() - packets;
            long sentBytes = fleet.bytes() - bytes;
            packets += sent;
            bytes += sentBytes;
            Map<String, String> parents = parents();
            int height = views().mapToInt(View::height).max().orElse(0);
            prepare(script, epoch + 1, ends);
            // A member may give its reason for having no result only when the next epoch begins.
            fleet.runUntil(ends + timeouts.clockTolerance(), options.effort);
            epochs.add(record(epoch, before + epoch, sent, sentBytes, parents, height));
        }
        return epochs;
    }

    private void prepare(Script script, int epoch, long begins) {
        script.applyStarts(epoch, fleet);
        fleet.runUntil(begins - (options.transports == null ? 1 : timeouts.clockTolerance() / 2), options.effort);
        script.applyFaults(epoch, fleet);
    }

    /** Between two sweeps no member knows of work, so the fleet must stay as it is for longer than a message takes to cross it. */
    private void settle() {
        long start = fleet.moment().now();
        long limit = start + timeouts.every() + Math.max(LONGEST_SETTLING, 50L * network.size() * options.latency);
        long calmSince = start;
        List<Long> sweeps = List.of();
        for (long now = start;
                now - calmSince
                        <= timeouts.patience()
                                + 4 * views().mapToLong(View::passTime).max().orElse(0);
                now = fleet.moment().now()) {
            if (now > limit) {
                options.notes.accept("The tree had not settled after " + Durations.roughly(now - start)
                        + ". The epochs are counted from then.");
                return;
            }
            options.effort.report("letting the tree settle", 0, 0);
            fleet.runUntil(now + timeouts.patience() / 8, options.effort);
            List<Long> present = IntStream.range(0, network.size())
                    .mapToObj(member ->
                            fleet.member(member).map(MemberProtocol::sweeps).orElse(0L))
                    .toList();
            calmSince = fleet.settled() && present.equals(sweeps)
                    ? calmSince
                    : fleet.moment().now();
            sweeps = present;
        }
    }

    private Stream<View> views() {
        return IntStream.range(0, network.size())
                .boxed()
                .flatMap(member -> fleet.member(member).flatMap(MemberProtocol::view).stream());
    }

    private Map<String, String> parents() {
        Map<String, String> parents = new LinkedHashMap<>();
        for (int member = 0; member < network.size(); member++) {
            String name = network.agents().get(member);
            fleet.member(member)
                    .ifPresent(running -> parents.put(
                            name,
                            running.view().map(View::parent).map(Link::name).orElse(name)));
        }
        return Collections.unmodifiableMap(parents);
    }

    private void hear(int member, Outcome outcome) {
        Said ofEpoch =
                said.computeIfAbsent(outcome.epoch(), epoch -> new Said(new LinkedHashSet<>(), new LinkedHashMap<>()));
        outcome.reason()
                .ifPresentOrElse(
                        reason -> ofEpoch.failures()
                                .computeIfAbsent(reason, absent -> new ArrayList<>())
                                .add(network.agents().get(member)),
                        () -> ofEpoch.results().add(outcome));
    }

    private Recorded record(int number, long epoch, long packets, long bytes, Map<String, String> parents, int height) {
        Said ofEpoch = said.getOrDefault(epoch, new Said(Set.of(), Map.of()));
        said.keySet().removeIf(past -> past <= epoch);
        Map<Message, List<String>> failures = new LinkedHashMap<>();
        ofEpoch.failures()
                .forEach((reason, members) ->
                        failures.put(reason, members.stream().sorted().toList()));
        List<EpochReport> results = ofEpoch.results().stream()
                .sorted(Comparator.<Outcome>comparingInt(
                                outcome -> -outcome.members().size())
                        .thenComparing(outcome -> outcome.members().get(0)))
                .map(outcome -> new EpochReport(outcome, number))
                .toList();
        return new Recorded(number, packets, bytes, results, Collections.unmodifiableMap(failures), parents, height);
    }
}
