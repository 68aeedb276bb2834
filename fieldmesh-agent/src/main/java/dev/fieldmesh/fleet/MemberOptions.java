package dev.fieldmesh.fleet;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a {@link Member} reaches its neighbours, and who hears from it. Immutable: each {@code with} method returns a changed copy. */
public final class MemberOptions {
    @Nullable
    Transport transport;

    List<String> neighbours = List.of();
    List<Member.Listener> listeners = List.of();

    @Nullable
    Path revocations;

    @Nullable
    String constant;

    Map<String, String> fields = Map.of();

    private MemberOptions() {}

    /** No transport, neighbours or listeners yet. */
    public static MemberOptions defaults() {
        return new MemberOptions();
    }

    /** What carries the packets, such as {@link Transport#udp}. It serves one member, which opens and closes it. */
    public MemberOptions withTransport(Transport value) {
        return changed(copy -> copy.transport = value);
    }

    /** Adds a neighbour, by its address in the transport's terms. A link exists if either end names the other. */
    public MemberOptions withNeighbour(String address) {
        return changed(copy -> copy.neighbours = Lists.plus(neighbours, address));
    }

    /** Adds a listener. Each is called on a thread of its own, so a slow one holds up neither the member nor the others. */
    public MemberOptions withListener(Member.Listener listener) {
        return changed(copy -> copy.listeners = Lists.plus(listeners, listener));
    }

    /** A list from {@link Authority#revoke}, which the member stores and passes on unless it knows a newer one. */
    public MemberOptions withRevocations(Path file) {
        return changed(copy -> copy.revocations = file);
    }

    /** A line as for {@link Member#offerLine}, which counts in every epoch as long as no reading is offered. */
    public MemberOptions withConstantReading(String line) {
        return changed(copy -> copy.constant = line);
    }

    /** Says where a column stands in a line of JSON, such as {@code SI7021.Temperature}. By default it stands under its own name. */
    public MemberOptions withField(String column, String path) {
        Map<String, String> more = new HashMap<>(fields);
        more.put(column, path);
        return changed(copy -> copy.fields = Map.copyOf(more));
    }

    private MemberOptions changed(Consumer<MemberOptions> change) {
        MemberOptions copy = new MemberOptions();
        copy.transport = transport;
        copy.neighbours = neighbours;
        copy.listeners = listeners;
        copy.revocations = revocations;
        copy.constant = constant;
        copy.fields = fields;
        change.accept(copy);
        return copy;
    }
}
