package dev.fieldmesh.agent;

import dev.fieldmesh.agent.files.KeyFile;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.io.support.WholeFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;

/** Makes the key by which a machine's neighbours know it. */
public final class Keys {
    private Keys() {}

    /**
     * Writes a new private key to a file that only its owner can read.
     *
     * @return the public key, as the 64 hexadecimal digits that go in a roster
     * @throws BadInputException if the file exists or cannot be written
     */
    public static String create(Path file) {
        WholeFile.requireWritable(file);
        if (Files.exists(file)) {
            throw new BadInputException(
                    new Location(file.toString(), 0),
                    "This file exists, and a key that is overwritten is lost. Choose another name, or remove the file first.");
        }
        Identity identity = Identity.generate(new SecureRandom());
        KeyFile.write(identity, file);
        return KeyFile.text(identity.publicKey());
    }
}
