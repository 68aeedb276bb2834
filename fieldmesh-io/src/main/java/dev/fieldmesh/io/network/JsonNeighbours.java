package dev.fieldmesh.io.network;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.JsonTree;
import dev.fieldmesh.io.text.JsonTree.Value;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.LinkColumns;
import dev.fieldmesh.io.text.Lookalikes;
import dev.fieldmesh.io.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads an object of JSON whose keys are agents, each with its neighbours in a list or as the keys of an object. */
final class JsonNeighbours {
    private JsonNeighbours() {}

    /** Returns null if the JSON is more likely a table, unless the user {@code said} that it lists neighbours. */
    static @Nullable Topology read(Text text, boolean said, TopologyOptions options) {
        JsonTree json = new JsonTree(text);
        if (!json.next() || !json.atObject()) {
            return null;
        }
        Value root = unwrapped(json.value());
        List<Value> lists = root.items().stream()
                .map(item -> Objects.requireNonNullElse(JsonGraph.neighbours(item), item))
                .toList();
        boolean headed = !lists.equals(root.items());
        if (json.next()
                || lists.isEmpty()
                || lists.stream()
                        .anyMatch(list -> list.isScalar()
                                || (list.kind() == '[' && list.items().stream().anyMatch(item -> name(item) == null)))
                || !(said || headed || isConvincing(root))) {
            return null;
        }
        TopologyBuilder builder = Topology.builder();
        root.keys().forEach(builder::agent);
        for (int agent = 0; agent < lists.size(); agent++) {
            if (!headed || JsonGraph.neighbours(root.items().get(agent)) != null) {
                for (String neighbour : names(lists.get(agent))) {
                    builder.link(agent, builder.agent(neighbour), options.directed);
                }
            }
        }
        Topology network = builder.build();
        Lookalikes.note(text, network.agents(), options.notes);
        return network;
    }

    /** A wrapper has one member with anything in it, which holds several lists. */
    private static Value unwrapped(Value root) {
        List<Value> nested =
                root.items().stream().filter(item -> !item.isScalar()).toList();
        if (nested.size() != 1 || nested.get(0).kind() != '{') {
            return root;
        }
        Value inner = unwrapped(nested.get(0));
        boolean lists = inner.items().size() > 1
                && inner.items().stream().noneMatch(Value::isScalar)
                && inner.items().stream().anyMatch(list -> names(list).stream().anyMatch(inner.keys()::contains));
        return lists ? inner : root;
    }

    /** A table has the same keys or the same length throughout, and its columns are not named among its cells. */
    private static boolean isConvincing(Value root) {
        Value first = root.items().get(0);
        Set<String> agents = new HashSet<>(root.keys());
        if (LinkColumns.isHeader(root.keys())
                && root.keys().stream()
                        .noneMatch(key -> root.items().stream()
                                .anyMatch(list -> names(list).contains(key)))) {
            return false;
        }
        boolean even = root.items().stream()
                .allMatch(list -> list.items().size() == first.items().size()
                        && list.keys().equals(first.keys()));
        boolean closed = root.items().stream()
                .map(JsonNeighbours::names)
                .allMatch(
                        names -> agents.containsAll(names) && Set.copyOf(names).size() == names.size());
        boolean anyAgent =
                root.items().stream().flatMap(list -> names(list).stream()).anyMatch(agents::contains);
        return anyAgent && (!even || (closed && first.kind() == '['));
    }

    /** As in a matrix, a weight of 0 is no link. */
    private static List<String> names(Value list) {
        if (list.kind() == '[') {
            return list.items().stream()
                    .map(JsonNeighbours::name)
                    .filter(Objects::nonNull)
                    .toList();
        }
        return IntStream.range(0, list.keys().size())
                .filter(i -> {
                    Value weight = list.items().get(i);
                    return weight.kind() != Value.BARE
                            || weight.text().equals("true")
                            || !Numbers.isZero(weight.text());
                })
                .mapToObj(list.keys()::get)
                .toList();
    }

    private static @Nullable String name(Value item) {
        Value name = item.kind() == '{' ? JsonGraph.member(item, "id", "node", "target", "to", "name") : item;
        return name == null || !name.isScalar() || name.text().isBlank() ? null : Lines.trim(name.text());
    }
}
