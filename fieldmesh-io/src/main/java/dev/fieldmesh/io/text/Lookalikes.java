package dev.fieldmesh.io.text;

import dev.fieldmesh.base.internal.Spelling;
import dev.fieldmesh.base.internal.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Points out an agent that may have been spelled in two ways. */
public final class Lookalikes {
    private Lookalikes() {}

    /** Notes the first two names that differ only in letter case, Unicode form or punctuation that carries no meaning. */
    public static void note(Text text, List<String> agents, Consumer<String> notes) {
        Map<String, String> spellings = new HashMap<>();
        for (String agent : agents) {
            boolean plain = agent.chars().allMatch(c -> (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'));
            String loose = plain ? agent : Spelling.loose(agent);
            String other = loose.equals(agent) || loose.isEmpty()
                    ? null
                    : agents.contains(loose) ? loose : spellings.put(loose, agent);
            if (other != null) {
                notes.accept(text.name() + ": " + Words.quote(agent) + " and " + Words.quote(other)
                        + " were read as two agents. If they are one, spell them alike.");
                return;
            }
        }
    }
}
