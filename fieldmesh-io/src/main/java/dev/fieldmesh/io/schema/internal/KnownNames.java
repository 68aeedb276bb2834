package dev.fieldmesh.io.schema.internal;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.internal.AgentFinder;
import dev.fieldmesh.graph.Topology;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The agents that another file names, as evidence of which column names them here.
 *
 * @param count how many there are, which is 0 if nothing is known
 * @param finder gives the number of the agent with a name, or a negative value
 */
public record KnownNames(int count, ToIntFunction<String> finder) {
    public static final KnownNames NONE = new KnownNames(0, name -> -1);

    public static KnownNames of(Topology network, Readings.@Nullable Naming naming) {
        AgentFinder agents = new AgentFinder(network);
        return new KnownNames(network.size(), name -> naming == null ? agents.find(name) : agents.find(name, naming));
    }

    public int find(String name) {
        return finder.applyAsInt(name);
    }

    public boolean has(String name) {
        return find(name) >= 0;
    }
}
