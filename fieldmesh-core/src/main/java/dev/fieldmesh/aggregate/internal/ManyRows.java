package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.PairIndex;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holdings in which an agent has any number of rows, as a {@link RowIntake} left them. */
final class ManyRows implements Holdings {
    private final RowIntake collected;
    private final List<String> agents;
    private final int[] agentOfBin;
    private final List<Map<String, String>> groups = new ArrayList<>();

    /** The bins of each part, in the order of their agents. */
    private final List<int[]> parts = new ArrayList<>();

    /** Where each agent's bins start among those of all rows. */
    private final int[] starts;

    /** {@code agentOfName} is -1 for a name whose rows do not count. */
    ManyRows(RowIntake collected, int[] agentOfName, List<String> agents) {
        this.collected = collected;
        this.agents = agents;
        PairIndex bins = collected.bins;
        agentOfBin = IntStream.range(0, bins.size())
                .map(bin -> agentOfName[bins.first(bin)])
                .toArray();
        starts = new int[agents.size() + 1];
        Arrays.stream(agentOfBin).filter(agent -> agent >= 0).forEach(agent -> starts[agent + 1]++);
        Arrays.setAll(starts, agent -> agent == 0 ? 0 : starts[agent - 1] + starts[agent]);
        int[] all = new int[starts[agents.size()]];
        int[] next = starts.clone();
        IntStream.range(0, bins.size())
                .filter(bin -> agentOfBin[bin] >= 0)
                .forEach(bin -> all[next[agentOfBin[bin]]++] = bin);
        parts.add(all);
        List<IntList> byGroup =
                Stream.generate(IntList::new).limit(collected.keys.size()).toList();
        Arrays.stream(all).forEach(bin -> add(bin, byGroup.get(bins.second(bin))));
        if (!collected.rows.keys().isEmpty()) {
            IntStream.range(0, byGroup.size())
                    .filter(group -> byGroup.get(group).size() > 0)
                    .boxed()
                    .sorted(collected.keys.order())
                    .forEach(group -> {
                        groups.add(collected.keys.key(group));
                        parts.add(byGroup.get(group).toArray());
                    });
        }
    }

    /** Two names may mean one agent. */
    private void add(int bin, IntList group) {
        int before = group.size() == 0 ? -1 : group.get(group.size() - 1);
        if (before >= 0 && agentOfBin[before] == agentOfBin[bin] && collected.rows.oneRowEach()) {
            throw collected
                    .secondRow(agents.get(agentOfBin[bin]), collected.firstLines.get(before))
                    .at(new Location(source(), collected.firstLines.get(bin)));
        }
        group.add(bin);
    }

    @Override
    public String source() {
        return collected.rows.source();
    }

    @Override
    public List<String> columns() {
        return collected.rows.columns().subList(0, collected.columns);
    }

    @Override
    public boolean weighted() {
        return collected.rows.weighted();
    }

    @Override
    public List<String> agents() {
        return agents;
    }

    @Override
    public List<Map<String, String>> groups() {
        return groups;
    }

    @Override
    public boolean hasManyRows() {
        return true;
    }

    @Override
    public int mostRows(int part) {
        int[] most = {1};
        forEachAgent(
                part,
                (bins, agent) -> most[0] = Math.max(
                        most[0],
                        Arrays.stream(bins).map(bin -> collected.rowsInBin[bin]).sum()));
        return most[0];
    }

    @Override
    public void forEach(int part, ObjIntConsumer<Holding> visitor) {
        forEachAgent(part, (bins, agent) -> visitor.accept(collected.store.holding(bins), agent));
    }

    private void forEachAgent(int part, ObjIntConsumer<int[]> visitor) {
        int[] bins = parts.get(part);
        for (int start = 0, end = 1; start < bins.length; end++) {
            if (end == bins.length || agentOfBin[bins[end]] != agentOfBin[bins[start]]) {
                visitor.accept(Arrays.copyOfRange(bins, start, end), agentOfBin[bins[start]]);
                start = end;
            }
        }
    }

    @Override
    public @Nullable Holding of(int agent) {
        return starts[agent] == starts[agent + 1]
                ? null
                : collected.store.holding(Arrays.copyOfRange(parts.get(ALL), starts[agent], starts[agent + 1]));
    }

    @Override
    public long emptyCells(int column) {
        return collected.emptyCells[column];
    }

    @Override
    public void showExtremes(int column, Bounds bounds) {
        collected.readings[column].show(source(), bounds::reading);
        collected.weights[column].show(source(), bounds::weight);
    }

    @Override
    public Stream<List<BigDecimal>> rows(int[] columns) {
        return collected.store.rows(parts.get(ALL), columns);
    }
}
