package dev.fieldmesh.agent.fleet;

import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.links.Links;
import dev.fieldmesh.agent.fleet.links.MessageKind;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.base.Message;

/** Keeps the newest list of revocations. Each end of a link says the number of its list, and the newer one is sent. */
final class RevocationSpreader {
    private final byte[] fleetDigest;
    private final MemberProtocol.Setup setup;
    private final Links links;
    private final MemberProtocol.Listener listener;
    private Revocations list = Revocations.NONE;

    RevocationSpreader(byte[] fleetDigest, MemberProtocol.Setup setup, Links links, MemberProtocol.Listener listener) {
        this.fleetDigest = fleetDigest;
        this.setup = setup;
        this.links = links;
        this.listener = listener;
        adopt(setup.revoked());
    }

    void linkUp(Link link) {
        link.send(MessageKind.LIST_NUMBER.start().count(list.number()).finish());
    }

    void receive(MessageKind kind, Link from, Decoder in) {
        if (kind == MessageKind.LIST_NUMBER) {
            if (in.smallCount(Integer.MAX_VALUE) < list.number()) {
                from.send(list.write(MessageKind.LIST.start()).finish());
            }
            in.end();
            return;
        }
        Revocations offered = Revocations.read(in);
        in.end();
        if (offered.number() > list.number()) {
            Decoder.require(
                    setup.cryptography().isSigned(offered.statement(fleetDigest), offered.signature()),
                    "a list of revocations is forged");
            adopt(offered);
            byte[] message = list.write(MessageKind.LIST.start()).finish();
            links.up().stream().filter(link -> !link.equals(from)).forEach(link -> link.send(message));
            listener.revocationsChanged(list);
        }
    }

    private void adopt(Revocations newer) {
        if (newer.names(setup.admission().key())
                && !list.names(setup.admission().key())) {
            listener.warn(Message.of("This member's key is revoked, so the others will end their links to it.")
                    .withRemedy("Make a new key, and have it admitted."));
        }
        list = newer;
        links.refuse(list);
    }
}
