package dev.fieldmesh.cli.command;

import dev.fieldmesh.agent.runtime.PlannedAgent;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.transport.Broker;
import dev.fieldmesh.agent.transport.MqttTransport;
import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.agent.transport.UdpTransport;
import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.cli.deployment.Configuration;
import dev.fieldmesh.cli.deployment.EpochReadings;
import dev.fieldmesh.cli.deployment.KeyFile;
import dev.fieldmesh.cli.deployment.LineFeed;
import dev.fieldmesh.cli.report.AverageView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.support.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "agent",
        header = "Runs one agent, which prints the exact result or says who went silent.",
        footer = {
            "  fieldmesh agent trial/0.json --reading 21.5",
            "  fieldmesh agent 0.json --key agent.key --reading 21.5,40 --timeout 300 --json",
            "  read-sensor | fieldmesh agent 0.json --column temperature"
        })
final class AgentCommand extends Subcommand {
    private static final long LONGEST_TIMEOUT = 1_000_000_000;
    private static final long LAST_EPOCH = 1L << 53;

    @Parameters(index = "0", paramLabel = "CONFIG", description = "A file that `fieldmesh deploy` wrote.")
    Path file = Path.of("");

    @Option(
            names = "--reading",
            order = 1,
            paramLabel = "VALUE",
            description =
                    "The reading, or several with commas between; NA for none. Without this, each line of standard input is one epoch's readings.")
    List<String> readings = new ArrayList<>();

    @Option(
            names = "--column",
            order = 2,
            paramLabel = "NAME",
            description = "Names a column; repeat it for each. Every agent must give the same names.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--timeout",
            order = 3,
            paramLabel = "SECONDS",
            description = "Give up on an epoch this long after its reading. Default: 60.")
    double timeout = 60;

    @Option(
            names = "--key",
            order = 4,
            paramLabel = "FILE",
            description = "The private key. Default: the file that the configuration names.")
    @Nullable
    Path keyFile;

    @Option(
            names = "--first-epoch",
            order = 5,
            paramLabel = "N",
            description = "Rejoin agents that have reached this epoch. Default: 1.")
    long firstEpoch = 1;

    @Mixin
    BrokerLogin login = new BrokerLogin();

    private boolean warned;

    @Override
    int run(Terminal terminal) {
        if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
            throw new BadInputException("The timeout is " + timeout + ". Give a number of seconds above 0 and up to "
                    + Words.number(LONGEST_TIMEOUT) + ".");
        }
        if (firstEpoch < 1 || firstEpoch > LAST_EPOCH) {
            throw new BadInputException("--first-epoch is " + firstEpoch + ". Give a number from 1 to 2^53.");
        }
        Configuration configuration = Configuration.read(file);
        Identity identity = identity(configuration);
        EpochReadings only = readings.isEmpty() ? null : parse(String.join(", ", readings), configuration, terminal);
        Broker broker = login.broker(configuration.transport(), terminal);
        IntFunction<byte[]> publicKeys = agent -> configuration.contact(agent).publicKey();
        try (Transport transport = broker == null ? new UdpTransport() : new MqttTransport(broker, publicKeys)) {
            connect(transport, configuration);
            try (PlannedAgent station = new PlannedAgent(
                    configuration.share(), firstEpoch, identity, publicKeys, transport, Duration.ofMillis((long)
                            Math.ceil(timeout * 1000)))) {
                return only != null
                        ? epoch(station, only, terminal)
                        : epochs(station, transport, configuration, terminal);
            }
        }
    }

    private EpochReadings parse(String line, Configuration configuration, Terminal terminal) {
        EpochReadings own = EpochReadings.parse(line, columns, configuration);
        if (!warned && columns.isEmpty() && line.strip().matches("[-+]?[0-9]+,[0-9]+")) {
            warned = true;
            terminal.warn(
                    Words.quote(line.strip())
                            + " is taken as two readings. If it is one, write it with a decimal point and no comma. If not, name both with --column.");
        }
        return own;
    }

    private Identity identity(Configuration configuration) {
        Path path = keyFile != null ? keyFile : file.resolveSibling(configuration.keyFile());
        Identity identity = KeyFile.read(path);
        if (!Arrays.equals(
                identity.publicKey(),
                configuration.contact(configuration.share().number()).publicKey())) {
            throw new BadInputException(
                    new Location(path.toString(), 0),
                    "This is the wrong key for the agent "
                            + Words.quote(configuration.share().name())
                            + ". Give its key file with --key, or deploy again with this one's public key, "
                            + KeyFile.text(identity.publicKey()) + ", in the roster.");
        }
        return identity;
    }

    private void connect(Transport transport, Configuration configuration) {
        int number = configuration.share().number();
        try {
            if (transport instanceof UdpTransport udp) {
                configuration
                        .contacts()
                        .forEach((agent, contact) -> udp.route(
                                agent, Objects.requireNonNull(contact.address()).resolve()));
                udp.bind(
                        number,
                        Objects.requireNonNull(configuration.contact(number).address())
                                .resolve());
            } else {
                ((MqttTransport) transport).connect(number);
            }
        } catch (BadInputException error) {
            throw error.at(new Location(file.toString(), 0));
        }
    }

    private int epochs(PlannedAgent station, Transport transport, Configuration configuration, Terminal terminal) {
        try (LineFeed feed = new LineFeed(terminal.in(), transport::wake)) {
            int code = ExitCode.DONE;
            while (code == ExitCode.DONE && !terminal.out().checkError()) {
                station.serveUntil(feed::ready);
                String line = feed.next();
                if (line == null) {
                    if (station.epoch() == firstEpoch) {
                        throw new BadInputException(
                                "Standard input ended before any reading. Give one with --reading, or feed a line for each epoch.");
                    }
                    break;
                }
                try {
                    code = epoch(station, parse(line, configuration, terminal), terminal);
                } catch (BadInputException error) {
                    throw error.at(feed.location());
                }
            }
            return code;
        }
    }

    private int epoch(PlannedAgent station, EpochReadings own, Terminal terminal) {
        long epoch = station.epoch();
        Optional<List<Average>> result =
                station.sum(own.names(), own.residues(), terminal::note).map(own.codec()::decode);
        if (result.isEmpty()) {
            String reason = "No result" + (readings.isEmpty() ? " for epoch " + epoch : "") + " within the timeout.\n"
                    + String.join("\n", station.explanation());
            if (json) {
                print(
                        new JsonObject()
                                .put("epoch", epoch)
                                .put("reason", reason)
                                .put("missing", station.missing()),
                        terminal);
            }
            terminal.tell(reason);
            return ExitCode.NO_ANSWER;
        }
        if (json) {
            print(new JsonObject().put("epoch", epoch).put("columns", AverageView.json(result.get())), terminal);
        } else if (readings.isEmpty()) {
            terminal.line("epoch " + epoch + ": "
                    + result.get().stream().map(AgentCommand::phrase).collect(Collectors.joining("; ")));
        } else {
            terminal.lines(AverageView.table(result.get()));
        }
        terminal.flush();
        return ExitCode.DONE;
    }

    private static String phrase(Average column) {
        return column.name() + " has mean "
                + column.mean().map(AverageView::decimal).orElse("none") + ", sum "
                + column.sum().toPlainString() + ", count " + column.count();
    }

    private void print(JsonObject object, Terminal terminal) {
        if (!readings.isEmpty()) {
            terminal.json(object);
            return;
        }
        try {
            object.writeLineTo(terminal.out());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
