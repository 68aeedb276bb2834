package dev.fieldmesh.mqtt;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.fleet.Troubles;

/** Tells a member's owner of a broker's trouble once, and again only if it becomes another kind or has been over. */
final class BrokerWarnings {
    private BrokerWarnings() {}

    /** {@code role} tells the brokers of one member apart. */
    static void raise(Troubles troubles, String role, Message why) {
        // That a broker is gone shows first as a lost connection and then as a refused one. Refusals of other kinds are
        // news.
        String text = why.withoutRemedy().toString();
        boolean gone = text.contains(" is lost.") || text.contains(" is unreachable (");
        troubles.warn(role + (gone ? " gone" : " refuses"), Message.of(why, " This member keeps trying."));
    }

    static void over(Troubles troubles, String role) {
        troubles.over(role + " gone");
        troubles.over(role + " refuses");
    }
}
