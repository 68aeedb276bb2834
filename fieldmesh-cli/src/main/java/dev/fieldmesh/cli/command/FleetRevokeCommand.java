package dev.fieldmesh.cli.command;

import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.fleet.Authority;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "revoke",
        header = "Revokes a member's key, and writes the signed list of all revoked keys.",
        footer = {"  fieldmesh fleet revoke house cellar -o revoked.json"})
final class FleetRevokeCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The folder of the fleet's authority.")
    Path folder = Path.of("");

    @Parameters(index = "1", paramLabel = "NAME", description = "The member's name.")
    String name = "";

    @Option(
            names = {"-o", "--output"},
            order = 1,
            required = true,
            paramLabel = "FILE",
            description = "Write the list here.")
    Path file = Path.of("");

    @Override
    int run(Terminal terminal) {
        int number = Authority.open(folder).revoke(name, file);
        show(
                terminal,
                () -> List.of("Revoked " + Phrases.quote(name) + ". Start any one member with --revoked " + file
                        + ", and the list reaches all."),
                () -> new JsonObject().put("name", name).put("number", number).put("file", file.toString()));
        return ExitCode.DONE;
    }
}
