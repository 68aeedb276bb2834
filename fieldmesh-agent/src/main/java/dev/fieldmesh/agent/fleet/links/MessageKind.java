package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import java.util.List;

/** The first byte of each message on a link after the name. The order is that of the codes on the wire. */
public enum MessageKind {
    LIST_NUMBER,
    LIST,
    EXPLORE,
    DONE,
    COLLECT,
    REPORT,
    HANDOVER,
    COMMIT,
    RESIDUES;

    private static final List<MessageKind> ALL = List.of(values());

    public static MessageKind read(Decoder in) {
        return ALL.get(in.smallCount(ALL.size() - 1));
    }

    /** Starts a message of this kind. */
    public Encoder start() {
        return new Encoder().count(ALL.indexOf(this));
    }
}
