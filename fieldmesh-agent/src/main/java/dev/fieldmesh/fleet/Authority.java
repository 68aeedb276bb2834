package dev.fieldmesh.fleet;

import dev.fieldmesh.agent.files.KeyFile;
import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.fleet.files.AuthorityFolder;
import dev.fieldmesh.agent.fleet.files.FleetFiles;
import dev.fieldmesh.agent.security.Signer;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Makes a fleet, and says who belongs to it. It lives in a folder, and no member needs it while running. Several threads
 * or processes may use one folder at once.
 *
 * <pre>{@code
 * Authority authority = Authority.create(Path.of("house"), FleetSettings.defaults().withColumn("temperature", range));
 * authority.admit("cellar", Member.createKey(Path.of("cellar.key")), Path.of("cellar.json"));
 * }</pre>
 */
public final class Authority {
    private static final int ID_BYTES = 16;

    private final AuthorityFolder folder;
    private final Charter charter;

    private Authority(AuthorityFolder folder, Charter charter) {
        this.folder = folder;
        this.charter = charter;
    }

    /**
     * Makes a fleet with a random id and a new key, in a folder that is created if need be.
     *
     * @throws BadInputException if no fleet can have these settings, or the folder holds a fleet or cannot be written to
     */
    public static Authority create(Path folder, FleetSettings settings) {
        Signer signer = Signer.generate();
        Charter charter = settings.charter(freshId(), signer, settings.columns, 0);
        AuthorityFolder files = new AuthorityFolder(folder);
        files.create(charter, signer);
        return new Authority(files, charter);
    }

    /**
     * Opens the folder of a fleet.
     *
     * @throws BadInputException if it holds none, or one whose description was changed or is of a newer version
     */
    public static Authority open(Path folder) {
        AuthorityFolder files = new AuthorityFolder(folder);
        return new Authority(files, files.charter());
    }

    static String freshId() {
        byte[] id = new byte[ID_BYTES];
        new SecureRandom().nextBytes(id);
        return HexFormat.of().formatHex(id);
    }

    /** The fleet's settings. */
    public FleetDescription fleet() {
        return new FleetDescription(charter);
    }

    /** The file of the key that signs. Whoever can read it can admit members. */
    public Path keyFile() {
        return folder.keyFile();
    }

    /**
     * The names of those that are admitted and not revoked, in the order of their admission.
     *
     * @throws BadInputException if the register is damaged
     */
    public List<String> members() {
        return folder.register().active().stream().map(Admission::name).toList();
    }

    /**
     * Admits a member, and writes the one file that its machine needs beside its key. That file holds no secret.
     *
     * @param publicKey the 64 hexadecimal digits that {@link Member#createKey} returned
     * @throws BadInputException if the name or the key is unusable or already admitted, the key was revoked, the fleet is
     *     full, or {@code file} holds something other than a member's file. Nothing has changed then.
     */
    public void admit(String name, String publicKey, Path file) {
        Admission.requireName(name);
        byte[] key = KeyFile.publicKey(publicKey.strip());
        folder.requireSafeOutput(file, true);
        Admission admission = folder.alone(() -> {
            AuthorityFolder.Register register = folder.register();
            requireNew(name, key, register);
            Admission signed = Admission.sign(charter, name, key, folder.signer(charter));
            FleetFiles.writeMember(
                    charter, signed, folder.memberCopy(register.admitted().size()));
            // Recorded before it is handed out, so that no member exists that could not be revoked.
            folder.write(new AuthorityFolder.Register(Lists.plus(register.admitted(), signed), register.revokedKeys()));
            return signed;
        });
        FleetFiles.writeMember(charter, admission, file);
    }

    /**
     * Revokes a member's key, and writes the signed list of all keys that were ever revoked. Given to one member with
     * {@link MemberOptions#withRevocations}, the list reaches all that it is connected with. The name may be admitted again
     * with a new key.
     *
     * @return the list's number, which is how many keys it names
     * @throws BadInputException if no such member is admitted, or {@code file} holds something other than such a list
     */
    public int revoke(String name, Path file) {
        folder.requireSafeOutput(file, false);
        return folder.alone(() -> {
            AuthorityFolder.Register register = folder.register();
            Admission member = register.active().stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> notAdmitted(name, register));
            List<String> keys = Lists.plus(register.revokedKeys(), KeyFile.text(member.key()));
            if (keys.size() > Revocations.MOST_KEYS) {
                throw new BadInputException("A fleet can revoke up to " + Words.count(Revocations.MOST_KEYS, "key")
                        + ". Make a new fleet.");
            }
            Revocations list = Revocations.sign(charter, keys.size(), keys, folder.signer(charter));
            folder.write(new AuthorityFolder.Register(register.admitted(), keys));
            FleetFiles.writeRevocations(charter, list, folder.revocationsCopy());
            FleetFiles.writeRevocations(charter, list, file);
            return list.number();
        });
    }

    private void requireNew(String name, byte[] key, AuthorityFolder.Register register) {
        if (register.revokedKeys().contains(KeyFile.text(key))) {
            throw new BadInputException(
                    "This key was revoked, and can never be admitted again. Make a new key on that machine.");
        }
        List<Admission> active = register.active();
        for (Admission member : active) {
            String copy = " Its file is kept as "
                    + folder.memberCopy(register.admitted().indexOf(member)) + ".";
            if (member.name().equals(name)) {
                throw new BadInputException("The name " + Words.quote(name) + " is already admitted." + copy
                        + " Choose another name, or revoke this one to give it a new key.");
            }
            if (Arrays.equals(member.key(), key)) {
                throw new BadInputException("This key is already admitted, as " + Words.quote(member.name()) + "."
                        + copy + " Make a key of its own for each member.");
            }
        }
        if (active.size() >= charter.maxAgents()) {
            throw new BadInputException(
                    Message.of("The fleet is full, with " + Words.count(active.size(), "member") + ".")
                            .withRemedy("Revoke one, or make a fleet with a higher ", Setting.MAX_AGENTS, "."));
        }
    }

    private BadInputException notAdmitted(String name, AuthorityFolder.Register register) {
        List<String> names = register.active().stream().map(Admission::name).toList();
        return new BadInputException(
                register.admitted().stream().anyMatch(member -> member.name().equals(name))
                        ? "The member " + Words.quote(name) + " is already revoked. The newest list is kept as "
                                + folder.revocationsCopy() + "."
                        : "The fleet has no member " + Words.quote(name) + "." + Words.suggestion(name, names)
                                + (names.isEmpty()
                                        ? " Nobody is admitted."
                                        : " Name one of " + Words.quoted(names) + "."));
    }
}
