package dev.fieldmesh.cli.command;

import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.cli.deployment.KeyFile;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.WholeFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "keygen",
        header = "A private key for one machine. Prints the public key, for the roster.",
        footer = {"  fieldmesh keygen -o agent.key"})
final class KeygenCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            order = 1,
            required = true,
            paramLabel = "FILE",
            description = "Write the private key to this new file, readable by its owner only.")
    Path file = Path.of("");

    @Override
    int run(Terminal terminal) {
        WholeFile.requireWritable(file);
        if (Files.exists(file)) {
            throw new BadInputException(
                    new Location(file.toString(), 0),
                    "This file exists, and a key that is overwritten is lost. Choose another name, or remove the file first.");
        }
        Identity identity = Identity.generate(new SecureRandom());
        KeyFile.write(identity, file);
        String key = KeyFile.text(identity.publicKey());
        show(
                terminal,
                () -> List.of(key),
                () -> new JsonObject().put("public_key", key).put("file", file.toString()));
        return ExitCode.DONE;
    }
}
