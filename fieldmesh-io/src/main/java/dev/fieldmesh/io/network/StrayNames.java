package dev.fieldmesh.io.network;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Missing;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the agents of an edge list that are more likely debris from another tool, or one agent spelled in two ways. */
final class StrayNames {
    /** A name, and what it looks like, and what to do about it. */
    record Stray(String name, String likeness, String remedy) {}

    private StrayNames() {}

    static @Nullable Stray find(List<String> agents) {
        Set<Double> values = new HashSet<>();
        boolean numbered = agents.size() > 2
                && agents.stream()
                                .filter(agent -> !Numbers.isNumber(agent))
                                .limit(2)
                                .count()
                        < 2;
        for (String agent : agents) {
            if (Numbers.whole(agent) >= 0) {
                continue;
            }
            double value = numbered ? Numbers.approximate(agent) : Double.NaN;
            String plain = value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : agent;
            if (!agent.equals(plain) && (!values.add(value) || agents.contains(plain))) {
                return new Stray(agent, "another spelling of an agent's number", "Correct it");
            }
            if (Lines.startsWithSheetError(agent)
                    || (numbered && (Missing.isUsual(agent) || agent.equalsIgnoreCase("inf")))) {
                return new Stray(agent, "a missing value", "Correct it");
            }
            if (isTorn(agent, '(', ')') || isTorn(agent, '[', ']') || agent.endsWith(";")) {
                return new Stray(
                        agent, "a name with punctuation from around it", "Write bare names, put whole names in quotes");
            }
        }
        return null;
    }

    private static boolean isTorn(String name, char open, char close) {
        return (name.charAt(0) == open && name.indexOf(close) < 0)
                || (name.charAt(name.length() - 1) == close && name.indexOf(open) < 0);
    }

    /** Two names that differ only in case or Unicode form, or none. */
    static List<String> lookalikes(List<String> agents) {
        Map<String, String> spellings = new HashMap<>();
        for (String agent : agents) {
            boolean plain = agent.chars().allMatch(c -> c < 0x80 && !Character.isUpperCase(c));
            String folded = plain ? agent : Words.folded(agent);
            String other =
                    folded.equals(agent) ? null : agents.contains(folded) ? folded : spellings.put(folded, agent);
            if (other != null) {
                return List.of(agent, other);
            }
        }
        return List.of();
    }
}
