package dev.fieldmesh.agent;

import dev.fieldmesh.agent.files.Configuration;
import dev.fieldmesh.agent.files.KeyFile;
import dev.fieldmesh.agent.readings.EpochReadings;
import dev.fieldmesh.agent.readings.LineFeed;
import dev.fieldmesh.agent.runtime.EpochRunner;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs one agent of a {@link Deployment} on the calling thread. Each result goes to a listener as soon as it is known,
 * since the agent then stays until no neighbour needs its messages.
 *
 * <p>A line of readings holds numbers with a decimal point, or NA for none, between commas, semicolons or spaces.
 */
public final class PlannedAgent {
    /** Hears from a running agent, on its thread. The agent serves no neighbour until a call returns. */
    public interface Listener {
        /** Takes an epoch's result, and returns whether more are wanted. */
        boolean epochEnded(EpochResult result);

        /** Hears why an epoch is taking long. */
        void note(Message message);

        /** Hears of a line of readings that may not mean what its writer meant. */
        void warn(Message message);
    }

    private final Path file;
    private final AgentOptions options;
    private final Listener listener;
    private final Configuration configuration;
    private final Identity identity;
    private boolean warned;

    private PlannedAgent(Path file, AgentOptions options, Listener listener) {
        this.file = file;
        this.options = options;
        this.listener = listener;
        configuration = Configuration.read(file);
        identity = identity(
                options.keyFile() != null ? options.keyFile() : file.resolveSibling(configuration.keyFile()),
                configuration);
    }

    /**
     * Runs one epoch with one line of readings. Nothing is sent if the line is refused.
     *
     * @param carriers gives the carrier for the transport that the configuration names, such as {@code udp}
     * @return whether the epoch had a sum
     * @throws BadInputException if the configuration, the key or the line is unusable, or the agent cannot connect
     * @throws dev.fieldmesh.base.NoAnswerException if the transport fails or is interrupted
     */
    public static boolean runOnce(
            Path configuration,
            String line,
            AgentOptions options,
            Function<String, Carrier> carriers,
            Listener listener) {
        PlannedAgent agent = new PlannedAgent(configuration, options, listener);
        EpochReadings own = agent.parse(line);
        try (Transport transport = agent.open(carriers);
                EpochRunner runner = agent.start(transport)) {
            EpochResult result = agent.sum(runner, own);
            listener.epochEnded(result);
            return result instanceof EpochResult.Summed;
        }
    }

    /**
     * Runs an epoch for each line, until the lines end, an epoch times out, or the listener wants no more.
     *
     * @param standardInput the lines, in UTF-8; messages call them standard input, and they are left open
     * @param carriers gives the carrier for the transport that the configuration names, such as {@code udp}
     * @return whether every epoch had a sum
     * @throws BadInputException if the configuration, the key or a line is unusable, there is no line, or the agent
     *     cannot connect
     * @throws dev.fieldmesh.base.NoAnswerException if the transport fails or is interrupted
     */
    public static boolean runEachLine(
            Path configuration,
            InputStream standardInput,
            AgentOptions options,
            Function<String, Carrier> carriers,
            Listener listener) {
        PlannedAgent agent = new PlannedAgent(configuration, options, listener);
        try (Transport transport = agent.open(carriers);
                EpochRunner runner = agent.start(transport);
                LineFeed feed = new LineFeed(standardInput, transport::wake)) {
            return agent.sumEachLine(runner, feed);
        }
    }

    private static Identity identity(Path keyFile, Configuration configuration) {
        Identity identity = KeyFile.read(keyFile);
        byte[] expected = configuration.contact(configuration.share().number()).publicKey();
        if (!Arrays.equals(identity.publicKey(), expected)) {
            String agent = Words.quote(configuration.share().name());
            throw new BadInputException(
                    new Location(keyFile.toString(), 0),
                    Message.of("This is the wrong key for the agent ", agent, ".")
                            .withRemedy(
                                    "Give its key file with ",
                                    Setting.KEY,
                                    ", or deploy again with this one's public key, ",
                                    KeyFile.text(identity.publicKey()),
                                    ", in the roster."));
        }
        return identity;
    }

    private Transport open(Function<String, Carrier> carriers) {
        return carriers.apply(configuration.transport()).open(this::publicKey);
    }

    private EpochRunner start(Transport transport) {
        int number = configuration.share().number();
        try {
            configuration.contacts().forEach((agent, contact) -> {
                if (contact.address() != null) {
                    transport.route(agent, contact.address());
                }
            });
            transport.listen(number, configuration.contact(number).address());
        } catch (BadInputException error) {
            throw error.at(new Location(file.toString(), 0));
        }
        return new EpochRunner(
                configuration.share(), options.firstEpoch(), identity, this::publicKey, transport, options.timeout());
    }

    private byte[] publicKey(int agent) {
        return configuration.contact(agent).publicKey();
    }

    private boolean sumEachLine(EpochRunner runner, LineFeed feed) {
        while (true) {
            runner.serveUntil(feed::ready);
            String line = feed.next();
            if (line == null) {
                if (runner.epoch() == options.firstEpoch()) {
                    throw new BadInputException(Message.of("Standard input ended before any reading.")
                            .withRemedy("Give one with ", Setting.READING, ", or feed a line for each epoch."));
                }
                return true;
            }
            EpochResult result;
            try {
                result = sum(runner, parse(line));
            } catch (BadInputException error) {
                throw error.at(feed.location());
            }
            if (!listener.epochEnded(result) || result instanceof EpochResult.TimedOut) {
                return result instanceof EpochResult.Summed;
            }
        }
    }

    private EpochReadings parse(String line) {
        EpochReadings own = EpochReadings.parse(line, options.columns(), configuration);
        if (!warned && options.columns().isEmpty() && line.strip().matches("[-+]?[0-9]+,[0-9]+")) {
            warned = true;
            listener.warn(Message.of(Words.quote(line.strip()), " is taken as two readings.")
                    .withRemedy(
                            "If it is one, write it with a decimal point and no comma. If not, name both with ",
                            Setting.COLUMN,
                            "."));
        }
        return own;
    }

    private EpochResult sum(EpochRunner runner, EpochReadings own) {
        long epoch = runner.epoch();
        Optional<long[]> sums = runner.sum(own.names(), own.residues(), listener::note);
        return sums.isPresent()
                ? new EpochResult.Summed(epoch, own.means(sums.get()))
                : new EpochResult.TimedOut(epoch, runner.missing(), runner.explanation());
    }
}
