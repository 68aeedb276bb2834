package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.Words;
import java.util.Optional;
import java.util.function.Function;

/** Tells the member's owner which links fail, and why. Each thing is said once, until the link works again. */
public final class LinkTrouble {
    private final Warnings warnings;
    private final Notes notes;
    private final Function<byte[], Optional<String>> nameOfHash;

    /** {@code nameOfHash} finds a known member by the hash of its name. */
    public LinkTrouble(Warnings warnings, Notes notes, Function<byte[], Optional<String>> nameOfHash) {
        this.warnings = warnings;
        this.notes = notes;
        this.nameOfHash = nameOfHash;
    }

    void linkUp(Link link) {
        boolean failed = warnings.clear("link " + link.name());
        if (warnings.clear("one way " + link.address()) || failed) {
            notes.accept("The link to " + Words.quote(link.name()) + " works again.");
        }
    }

    /** With {@code another} link to that member up, this was only the link to a process that has restarted. */
    void linkDown(Link link, Parting why, boolean another) {
        String cause = switch (why) {
            case FAREWELL, REPLACED -> "";
            case SILENT -> "has failed: nothing comes back. The member may be down, or packets are lost.";
            case UNHEARD ->
                "works one way only: its packets arrive, but it does not get this member's. Check the firewalls and routes between the two.";
            case DROPPED ->
                "has failed: the other end did not hear this member. This member was paused, or the link works one way only.";
            case REVOKED -> "was ended, as that member's key is revoked.";
            case MALFORMED ->
                "was ended, as that member sent what this release cannot read. Run one release of Fieldmesh on every machine.";
            case OVERLOADED -> "was ended, as it is too slow for what the fleet sends.";
            case EXPIRED -> "was ended, as its keys could not be renewed within an hour.";
        };
        if (why == Parting.UNHEARD) {
            warnings.suppress("one way " + link.address());
        }
        if (!cause.isEmpty() && !another) {
            warnings.raise("link " + link.name(), Message.of("The link to " + Words.quote(link.name()) + " " + cause));
        }
    }

    void unanswered(String address) {
        warnings.raise(
                "address " + address,
                Message.of(
                        "The neighbour " + Words.quote(address)
                                + " does not answer. It may be down or in another fleet, one of the two may be revoked, or packets pass one way only. This member keeps trying."));
    }

    /** The end of a link has told why an address is silent. */
    void explained(String address) {
        warnings.suppress("address " + address);
    }

    void answered(String address) {
        warnings.clear("address " + address);
    }

    void greetsInVain(String address, byte[] nameHash) {
        if (!warnings.stands("one way " + address)) {
            warnings.raise(
                    "one way " + address,
                    Message.of(
                            "The link to "
                                    + Words.quote(nameOfHash.apply(nameHash).orElse(address))
                                    + " works one way only: its greetings arrive, but the answers do not reach it. Check the firewalls and routes between the two."));
        }
    }

    /** Anyone can cause this, so it is said once for all addresses. */
    void newerVersion(String address) {
        warnings.raise(
                "version",
                Message.of(
                        Words.quote(address)
                                + " speaks a newer version of the fleets' wire format, and is not answered. Upgrade Fieldmesh."));
    }
}
