package dev.fieldmesh.fleet;

import dev.fieldmesh.base.Message;

/** Tells a member's owner of troubles, each once for as long as it lasts. Any thread may call it. */
public interface Troubles {
    /** Reports a trouble. Further warnings on this subject are dropped until it is {@link #over}. */
    void warn(String subject, Message message);

    /** Says that the trouble on this subject has ended. */
    void over(String subject);
}
