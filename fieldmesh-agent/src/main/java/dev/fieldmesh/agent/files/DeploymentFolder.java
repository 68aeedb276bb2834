package dev.fieldmesh.agent.files;

import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.transport.Address;
import dev.fieldmesh.agent.transport.LocalPorts;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;

/** The folder of a deployment. It holds 0.json and on, and for a trial on one machine also 0.key and on. */
public record DeploymentFolder(Path path) {
    /** The key file that a configuration names when its machine makes its own key. */
    public static final String OWN_KEY = "agent.key";

    /** The key file that a trial's configuration names. */
    public static String trialKey(int agent) {
        return agent + ".key";
    }

    public Path configuration(int agent) {
        return path.resolve(agent + ".json");
    }

    public void create() {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
        } catch (IOException error) {
            throw new BadInputException(
                    new Location(path.toString(), 0),
                    "Cannot make this folder. Choose a place that you can write to, and where no file has this name.");
        }
    }

    /** Writes a new key for each agent, over none but those of an earlier trial, and finds ports if {@code addressed}. */
    public List<Contact> prepareTrial(int agents, boolean addressed) {
        List<Address> addresses = LocalPorts.find(addressed ? agents : 0);
        for (int agent = 0; agent < agents; agent++) {
            Path key = path.resolve(trialKey(agent));
            if (Files.exists(key) && !isFromTrial(agent)) {
                throw new BadInputException(
                        new Location(key.toString(), 0),
                        "This key is from no earlier trial, and would be overwritten. Choose another folder.");
            }
        }
        create();
        SecureRandom random = new SecureRandom();
        List<Contact> contacts = new ArrayList<>();
        for (int agent = 0; agent < agents; agent++) {
            Identity identity = Identity.generate(random);
            KeyFile.write(identity, path.resolve(trialKey(agent)));
            contacts.add(new Contact(addressed ? addresses.get(agent) : null, identity.publicKey()));
        }
        return contacts;
    }

    /** Only a trial's configuration names a key by its number. */
    private boolean isFromTrial(int agent) {
        try {
            return Configuration.read(configuration(agent)).keyFile().equals(trialKey(agent));
        } catch (BadInputException unreadable) {
            return false;
        }
    }
}
