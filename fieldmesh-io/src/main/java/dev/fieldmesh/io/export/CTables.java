package dev.fieldmesh.io.export;

import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Weight;
import dev.fieldmesh.plan.internal.Plans;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A plan as each agent sees it: in each of its turns, what it sends, what it receives and how it combines that. */
final class CTables {
    static final int EVERY_AGENT = -1;

    /** One agent's part in one round of a schedule, or in all rounds of a fixed matrix. */
    private static final class Turn {
        final List<Weight> weights = new ArrayList<>();
        /** The place in the inbox of each register that is received. */
        final Map<Integer, Integer> inbox = new LinkedHashMap<>();
        /** The receiving agent and the slot that it is sent. */
        final List<long[]> outbox = new ArrayList<>();
    }

    /** For each agent, and one more: its first turn and its input scale. */
    final List<long[]> agents = new ArrayList<>();
    /** For each turn, and one more: its round, and its first term, inbox port and outbox port. */
    final List<long[]> turns = new ArrayList<>();
    /** The slot written, the source read and the weight. Sources number the slots and then the inbox. */
    final List<long[]> terms = new ArrayList<>();
    /** The other agent and the sender's slot. */
    final List<long[]> ports = new ArrayList<>();

    final int firstAgent;
    final int endAgent;
    int slots = 1;
    int largestInbox = 1;

    private final Plan plan;
    private final int[] slotOf;
    private final Map<Integer, TreeMap<Integer, Turn>> turnsOf = new HashMap<>();

    CTables(Plan plan, int only) {
        this.plan = plan;
        int size = plan.agents().size();
        firstAgent = only == EVERY_AGENT ? 0 : only;
        endAgent = only == EVERY_AGENT ? size : only + 1;
        slotOf = new int[plan.registers()];
        int[] further = new int[size];
        for (int register = size; register < plan.registers(); register++) {
            slotOf[register] = ++further[plan.owner(register)];
            slots = Math.max(slots, slotOf[register] + 1);
        }
        for (int pattern = 0; pattern < plan.distinctRounds(); pattern++) {
            collect(pattern);
        }
        for (int agent = firstAgent; agent < endAgent; agent++) {
            agents.add(new long[] {turns.size(), plan.inputScale(agent)});
            turnsOf.getOrDefault(agent, new TreeMap<>()).forEach(this::append);
        }
        agents.add(new long[] {turns.size(), 0});
        // An empty turn for agents that sit a round out, and the end of that turn.
        append(0, new Turn());
        append(0, new Turn());
    }

    private void collect(int pattern) {
        for (long pair : Plans.sent(plan, pattern)) {
            int receiver = (int) (pair >> 32);
            int register = (int) pair;
            if (kept(receiver)) {
                Map<Integer, Integer> inbox = turn(receiver, pattern).inbox;
                inbox.put(register, inbox.size());
            }
            if (kept(plan.owner(register))) {
                turn(plan.owner(register), pattern).outbox.add(new long[] {receiver, slotOf[register]});
            }
        }
        plan.forEachWeight(pattern, (row, column, weight) -> {
            if (kept(plan.owner(row))) {
                // A weight of 0 clears its row, and needs no message for that.
                turn(plan.owner(row), pattern).weights.add(new Weight(row, weight == 0 ? row : column, weight));
            }
        });
    }

    private void append(int round, Turn turn) {
        turns.add(new long[] {round, terms.size(), ports.size(), (long) ports.size() + turn.inbox.size()});
        largestInbox = Math.max(largestInbox, turn.inbox.size());
        turn.inbox.keySet().forEach(register -> ports.add(new long[] {plan.owner(register), slotOf[register]}));
        ports.addAll(turn.outbox);
        for (Weight weight : turn.weights) {
            Integer received = turn.inbox.get(weight.column());
            terms.add(new long[] {
                slotOf[weight.row()], received == null ? slotOf[weight.column()] : slots + received, weight.value()
            });
        }
    }

    private boolean kept(int agent) {
        return agent >= firstAgent && agent < endAgent;
    }

    private Turn turn(int agent, int pattern) {
        return turnsOf.computeIfAbsent(agent, absent -> new TreeMap<>()).computeIfAbsent(pattern, absent -> new Turn());
    }
}
