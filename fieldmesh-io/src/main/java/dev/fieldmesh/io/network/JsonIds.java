package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.TextList;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.JsonTree.Value;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the key by which the links of a network in JSON name its nodes: the one under which their ends are found. */
final class JsonIds {
    private static final List<String> LABELS = List.of("hostname", "friendlyName", "friendly_name", "title", "id");
    private static final Pattern ID_LIKE = Pattern.compile("(?i).*(id|key|addr|address|mac|eui)");

    private final Text text;
    private final List<Value> nodes = new ArrayList<>();
    /** The keys of the nodes that are members of an object. */
    private final Map<Integer, String> memberKeys = new HashMap<>();

    private final TextList ends = new TextList();
    private final Map<Integer, Value> objectEnds = new HashMap<>();
    /** The ends that are the node in which the link was listed. */
    private final Map<Integer, Integer> ownEnds = new HashMap<>();

    private boolean bareEnds = true;

    JsonIds(Text text) {
        this.text = text;
    }

    List<Value> nodes() {
        return nodes;
    }

    void node(@Nullable String key, Value node) {
        if (key != null) {
            memberKeys.put(nodes.size(), key);
        }
        nodes.add(node);
    }

    void end(Value end) {
        if (end.kind() == '{') {
            objectEnds.put(ends.size(), end);
        }
        bareEnds &= end.kind() == Value.BARE;
        ends.add(end.asName());
    }

    void endAt(int node) {
        ownEnds.put(ends.size(), node);
        ends.add("");
    }

    /** The usual keys stay unless another fits better. Where several fit equally they must agree. */
    Naming resolve() {
        Naming usual = new Naming(null, false);
        Naming byPosition = new Naming(null, true);
        boolean hasIds =
                nodes.stream().allMatch(node -> node.kind() != '{' || JsonGraph.member(node, "id", "key") != null)
                        || !memberKeys.isEmpty();
        boolean bareIds = memberKeys.isEmpty()
                && nodes.stream()
                        .map(node -> node.kind() == '{' ? JsonGraph.member(node, "id", "key") : node)
                        .anyMatch(id -> id != null && id.kind() == Value.BARE);
        if (nodes.isEmpty()) {
            return IntStream.range(0, ends.size()).allMatch(end -> usual.written(end) != null)
                    ? usual
                    : keys(List.copyOf(objectEnds.values()))
                            .filter(ID_LIKE.asMatchPredicate())
                            .findFirst()
                            .map(key -> new Naming(key, false))
                            .orElse(usual);
        }
        long usualMisses = usual.misses();
        if (usualMisses == 0 && hasIds) {
            return usual;
        }
        boolean positional = bareEnds
                && !bareIds
                && byPosition.misses() == 0
                && (usualMisses == 0 || usualMisses == ends.size() - ownEnds.size());
        Naming fallback = positional && usualMisses > 0 ? byPosition : usual;
        long fallbackMisses = positional ? 0 : usualMisses;
        Naming best = null;
        long fewest = Long.MAX_VALUE;
        // Against a reading that already fits, only a key that calls itself an id counts.
        for (String key : keys(nodes)
                .filter(name ->
                        fallbackMisses > 0 || (bareEnds && ID_LIKE.matcher(name).matches()))
                .sorted(Comparator.comparing(name -> !ID_LIKE.matcher(name).matches()))
                .toList()) {
            Naming candidate = new Naming(key, false);
            long misses = candidate.misses();
            if (best != null
                    && misses == 0
                    && fewest == 0
                    && !best.agreesWith(candidate)
                    && ID_LIKE.matcher(key).matches()
                            == ID_LIKE.matcher(String.valueOf(best.key)).matches()) {
                throw new BadInputException(
                        text.at(nodes.get(0).line()),
                        "The links may name the nodes by " + Words.quote(String.valueOf(best.key)) + " or by "
                                + Words.quote(key) + ". Call the right key \"id\".");
            }
            if (misses < fewest) {
                best = candidate;
                fewest = misses;
            }
        }
        return best != null && (fewest < fallbackMisses || (fewest == 0 && !best.agreesWith(fallback)))
                ? best
                : fallback;
    }

    /** The keys that hold a name in the first object, also one level down. */
    private static Stream<String> keys(List<Value> objects) {
        Value first = objects.get(0);
        return IntStream.range(0, first.keys().size())
                .boxed()
                .flatMap(i -> first.items().get(i).kind() == '{'
                        ? first.items().get(i).keys().stream()
                        : Stream.of(first.keys().get(i)))
                .distinct()
                .limit(200);
    }

    private static @Nullable String under(String key, Value object) {
        Value found = object.get(key);
        for (int i = 0; found == null && i < object.keys().size(); i++) {
            found = object.items().get(i).get(key);
        }
        return found == null || found.kind() == '{' ? null : Lines.trim(found.asName());
    }

    /** networkx writes a tuple as a list, and d3 replaces the ends of a link with their nodes. */
    private static @Nullable String usualName(@Nullable Value value) {
        return value == null
                ? null
                : value.kind() == '{'
                        ? usualName(JsonGraph.member(value, "id", "name", "key", "node"))
                        : Lines.trim(value.asName());
    }

    /** One way in which the ends may name the nodes: by a key, by the usual keys, or by their position from 0. */
    final class Naming {
        private final @Nullable String key;
        private final boolean byPosition;
        private final Map<String, Integer> numbers = new HashMap<>();

        private Naming(@Nullable String key, boolean byPosition) {
            this.key = key;
            this.byPosition = byPosition;
            for (int node = 0; node < nodes.size() && !byPosition; node++) {
                String name = node(node);
                if (name != null && !name.isEmpty()) {
                    numbers.put(name, node);
                }
            }
        }

        @Nullable
        String node(int number) {
            Value node = nodes.get(number);
            if (key != null) {
                return under(key, node);
            }
            Value id = node.kind() == '{' ? JsonGraph.member(node, "id", "key") : node;
            Value name = id == null ? JsonGraph.member(node, "name", "label") : id;
            return memberKeys.containsKey(number)
                    ? memberKeys.get(number)
                    : name == null ? Integer.toString(number) : usualName(name);
        }

        /** A name for people, where the id is not under one of the usual keys. */
        Optional<String> label(Value node) {
            return key == null
                    ? Optional.empty()
                    : LABELS.stream()
                            .filter(label -> !label.equalsIgnoreCase(key))
                            .map(label -> under(label, node))
                            .filter(Objects::nonNull)
                            .findFirst();
        }

        /** The id of the agent at an end. */
        @Nullable
        String end(int end) {
            Value object = objectEnds.get(end);
            if (object != null && written(end) == null) {
                throw new BadInputException(
                        text.at(object.line()), "This object does not name an agent. Give it an \"id\".");
            }
            return byPosition || ownEnds.containsKey(end) ? node(number(end)) : written(end);
        }

        private @Nullable String written(int end) {
            Value object = objectEnds.isEmpty() ? null : objectEnds.get(end);
            return object == null ? Lines.trim(ends.get(end)) : key == null ? usualName(object) : under(key, object);
        }

        private int number(int end) {
            Integer own = ownEnds.isEmpty() ? null : ownEnds.get(end);
            if (own != null) {
                return own;
            }
            long position = byPosition ? Numbers.whole(ends.get(end)) : -1;
            return position >= 0 && position < nodes.size() ? (int) position : numbers.getOrDefault(written(end), -1);
        }

        /** How many ends name no node. A key that does not tell all the nodes apart names none. */
        private long misses() {
            return key != null && numbers.size() < nodes.size()
                    ? ends.size()
                    : IntStream.range(0, ends.size())
                            .filter(end -> number(end) < 0)
                            .count();
        }

        private boolean agreesWith(Naming other) {
            return IntStream.range(0, ends.size()).allMatch(end -> number(end) == other.number(end));
        }
    }
}
