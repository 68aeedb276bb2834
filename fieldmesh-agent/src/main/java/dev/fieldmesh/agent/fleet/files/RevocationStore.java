package dev.fieldmesh.agent.fleet.files;

import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.runtime.Outbox;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps the newest list of revocations beside a member's file. A list that is lost there comes back from the neighbours. */
public final class RevocationStore {
    private static final long CLOSING_MILLIS = 2000;

    private final Path file;
    private final Charter charter;
    private final Outbox writer;
    private volatile Revocations newest = Revocations.NONE;

    public RevocationStore(Path file, Charter charter, Revocations given, Warnings warnings) {
        this.file = file;
        this.charter = charter;
        writer = new Outbox(failure -> warnings.raise(
                "store",
                Message.of(
                        String.valueOf(failure.getMessage()),
                        " The list of revocations holds until this member stops.")));
        try {
            newest = Files.exists(file) ? FleetFiles.readRevocations(file, charter) : Revocations.NONE;
        } catch (BadInputException unusable) {
            warnings.raise(
                    "stored",
                    Message.of(
                            file + ": ",
                            unusable.problem(),
                            " This member goes on without it, and takes the list from its neighbours."));
        }
        keep(given);
    }

    public Revocations newest() {
        return newest;
    }

    /** Stores the list if it is newer, without waiting for the disk. */
    public void keep(Revocations list) {
        if (list.number() > newest.number()) {
            newest = list;
            writer.post(() -> FleetFiles.writeRevocations(charter, list, file));
        }
    }

    public void close() {
        writer.close(CLOSING_MILLIS);
    }
}
