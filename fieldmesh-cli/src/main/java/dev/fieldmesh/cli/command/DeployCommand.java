package dev.fieldmesh.cli.command;

import dev.fieldmesh.agent.protocol.AgentPlan;
import dev.fieldmesh.agent.protocol.PlanSplitter;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.transport.Address;
import dev.fieldmesh.agent.transport.Broker;
import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.cli.deployment.Configuration;
import dev.fieldmesh.cli.deployment.Contact;
import dev.fieldmesh.cli.deployment.KeyFile;
import dev.fieldmesh.cli.deployment.LocalPorts;
import dev.fieldmesh.cli.deployment.Roster;
import dev.fieldmesh.cli.report.TextTable;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import dev.fieldmesh.plan.internal.Plans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "deploy",
        header = "One configuration for each agent of a plan, which is verified first.",
        footer = {
            "  fieldmesh deploy plan.json --local -o trial",
            "  fieldmesh deploy plan.json roster.csv -o site",
            "  fieldmesh deploy plan.json roster.csv --transport mqtts://broker.example:8883 -o site"
        })
final class DeployCommand extends Subcommand {
    private static final int MOST_SHOWN = 20;

    @Parameters(index = "0", paramLabel = "PLAN", description = "A plan that was designed with --range.")
    String planArgument = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ROSTER",
            description = "A table of agent, address (HOST:PORT) and public key. MQTT needs no addresses.")
    @Nullable
    String rosterArgument;

    @Option(
            names = {"-o", "--output"},
            order = 1,
            required = true,
            paramLabel = "DIR",
            description = "Write 0.json and on to this folder, in the plan's order of agents.")
    Path folder = Path.of("");

    @Option(
            names = "--local",
            order = 2,
            description = "In place of a roster, make keys and loopback addresses for a trial on this machine.")
    boolean local;

    @Option(
            names = "--transport",
            order = 3,
            paramLabel = "T",
            description = "udp (the default), mqtt://HOST:PORT or mqtts://HOST:PORT.")
    String transport = "udp";

    @Override
    int run(Terminal terminal) {
        if (local == (rosterArgument != null)) {
            throw new BadInputException(
                    "Give either a ROSTER of agent, address and public key, or --local for a trial on this machine.");
        }
        Optional<Broker> broker = Broker.parse(transport);
        Text text = MatrixInput.text(planArgument, "the plan", terminal);
        Plan plan = deployable(text, terminal);
        List<Contact> contacts = rosterArgument == null
                ? trial(plan.agents().size(), broker.isEmpty())
                : Roster.read(
                        MatrixInput.text(rosterArgument, "the roster", terminal),
                        plan.agents(),
                        broker.isEmpty(),
                        terminal.notes());
        createFolder();
        List<AgentPlan> shares = PlanSplitter.of(plan);
        for (AgentPlan share : shares) {
            Map<Integer, Contact> known = new HashMap<>(Map.of(share.number(), contacts.get(share.number())));
            share.neighbours().forEach(neighbour -> known.put(neighbour.number(), contacts.get(neighbour.number())));
            new Configuration(
                            share,
                            plan.encoding().orElseThrow(),
                            broker.map(Broker::toString).orElse("udp"),
                            local ? share.number() + ".key" : "agent.key",
                            known)
                    .write(file(share.number()));
        }
        if (Files.exists(file(shares.size()))) {
            terminal.warn(
                    file(shares.size()) + " is not part of this deployment of " + Words.count(shares.size(), "agent")
                            + ". Remove it and those after it, so that none is started by mistake.");
        }
        if (!Plans.links(plan).twoWay() && plan.maskLinks().isEmpty() && broker.isEmpty()) {
            terminal.note(
                    "Some links of this plan carry readings one way. Handshakes and acknowledgements still need a path back.");
        }
        show(
                terminal,
                () -> summary(plan, contacts),
                () -> new JsonObject()
                        .put("agents", shares.size())
                        .put("transport", broker.map(Broker::toString).orElse("udp"))
                        .put("private", plan.maskLinks().isPresent())
                        .put("plan_hash", HexFormat.of().formatHex(shares.get(0).planHash()))
                        .put(
                                "files",
                                shares.stream()
                                        .map(share -> new JsonObject()
                                                .put("agent", share.name())
                                                .put(
                                                        "file",
                                                        file(share.number()).toString()))
                                        .toList()));
        return ExitCode.DONE;
    }

    private Plan deployable(Text text, Terminal terminal) {
        try {
            if (!PlanReader.recognises(text)) {
                throw new BadInputException(
                        "This is no plan. Write one with `fieldmesh design NETWORK --range LOW..HIGH -o PLAN`.");
            }
            Plan plan = PlanReader.read(text);
            Encoding range = plan.encoding()
                    .orElseThrow(
                            () -> new BadInputException(
                                    "This plan does not say which readings it must sum, and agents have to agree on that in advance. Design it again with --range LOW..HIGH."));
            Capacity.base(plan.field(), plan.agents().size(), range.span());
            plan.maskLinks().ifPresent(links -> {
                Capacity.requireWhole(plan.field(), plan.agents().size(), range.span());
                PrivacyChoice.noteExposure(links, plan, terminal);
            });
            Verifier.requireAverages(plan, seed, effort(terminal));
            return plan;
        } catch (BadInputException error) {
            throw error.at(text.at(0));
        }
    }

    private List<Contact> trial(int size, boolean addressed) {
        List<Address> addresses = LocalPorts.find(addressed ? size : 0);
        for (int agent = 0; agent < size; agent++) {
            if (Files.exists(keyFile(agent)) && !fromTrial(agent)) {
                throw new BadInputException(
                        new Location(keyFile(agent).toString(), 0),
                        "This key is from no earlier trial, and would be overwritten. Choose another folder.");
            }
        }
        createFolder();
        SecureRandom random = new SecureRandom();
        List<Contact> contacts = new ArrayList<>();
        for (int agent = 0; agent < size; agent++) {
            Identity identity = Identity.generate(random);
            KeyFile.write(identity, keyFile(agent));
            contacts.add(new Contact(addressed ? addresses.get(agent) : null, identity.publicKey()));
        }
        return contacts;
    }

    /** Only a trial's configuration names a key by its number. */
    private boolean fromTrial(int agent) {
        try {
            return Configuration.read(file(agent)).keyFile().equals(agent + ".key");
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    private void createFolder() {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException error) {
            throw new BadInputException(
                    new Location(folder.toString(), 0),
                    "Cannot make this folder. Choose a place that you can write to, and where no file has this name.");
        }
    }

    private List<String> summary(Plan plan, List<Contact> contacts) {
        TextTable table = new TextTable(3).row(List.of("Agent", "Configuration", "Reached at"));
        for (int agent = 0; agent < Math.min(contacts.size(), MOST_SHOWN); agent++) {
            table.row(List.of(
                    plan.agents().get(agent),
                    file(agent).toString(),
                    Objects.toString(contacts.get(agent).address(), transport)));
        }
        List<String> lines = new ArrayList<>(table.lines());
        if (contacts.size() > MOST_SHOWN) {
            lines.add("and " + Words.number(contacts.size() - MOST_SHOWN) + " more");
        }
        lines.add("");
        lines.add(
                local
                        ? "Start each agent like this:"
                        : "Copy each file to its machine, and start the agent there like this:");
        lines.add("  fieldmesh agent " + (local ? file(0) : "0.json --key FILE") + " --reading "
                + plan.encoding().orElseThrow().high().toPlainString());
        return lines;
    }

    private Path file(int agent) {
        return folder.resolve(agent + ".json");
    }

    private Path keyFile(int agent) {
        return folder.resolve(agent + ".key");
    }
}
