package dev.fieldmesh.agent.protocol;

import dev.fieldmesh.base.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An agent that holds up an epoch, as one of its neighbours sees it. {@code epoch} is the last that it was seen in. */
public record Finding(String agent, Cause cause, long epoch) {
    /** The order is that of the codes on the wire. */
    public enum Cause {
        SILENT,
        STOPPED,
        NO_READING,
        RESTARTED,
        OTHER_COLUMNS,
        OTHER_EPOCH,
        OTHER_RUN,
        OTHER_PLAN,
        OTHER_VERSION,
        WRONG_KEY
    }

    /** What is wrong with these agents, and the remedy: a sentence or two for each cause. */
    public static List<String> explain(List<Finding> findings) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        findings.forEach(finding -> groups.computeIfAbsent(finding.advice(), advice -> new ArrayList<>())
                .add(finding.agent));
        return groups.entrySet().stream()
                .map(group -> Words.quoted(group.getValue()) + ": " + group.getKey())
                .toList();
    }

    private String advice() {
        return switch (cause) {
            case SILENT -> "silent. Check that each is running, and that packets pass both ways.";
            case STOPPED -> "stopped, by a timeout or at the end of the input. Start all agents again.";
            case NO_READING ->
                "running, but with no reading for epoch " + epoch + ". Give every agent a line for every epoch.";
            case RESTARTED ->
                "restarted after the rounds began, and a second reading must not join the sum. Start all agents again.";
            case OTHER_COLUMNS ->
                "given other columns than a neighbour. Give every agent as many readings, and the same --column names.";
            case OTHER_EPOCH ->
                "at epoch " + epoch
                        + ", unlike a neighbour. Restart the agent that is behind with --first-epoch, or start all agents again.";
            case OTHER_RUN -> "in a run that began without this process. Start all agents again.";
            case OTHER_PLAN -> "configured from another plan. Give every agent its file from one `fieldmesh deploy`.";
            case OTHER_VERSION ->
                "speaking another version of the wire format. Run one release of Fieldmesh on every machine.";
            case WRONG_KEY ->
                "failing the handshake, so one end has a wrong key. Check the roster's public keys against each machine's key file, and deploy again.";
        };
    }
}
