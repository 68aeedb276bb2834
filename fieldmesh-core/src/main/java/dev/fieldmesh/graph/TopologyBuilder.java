package dev.fieldmesh.graph;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the agents and links of a {@link Topology}. */
public final class TopologyBuilder {
    private final @Nullable Names fixed;
    private final NameIndex added = new NameIndex();
    private final IntList ends = new IntList();
    private final BitSet oneWay = new BitSet();
    private final Map<Integer, String> labels = new HashMap<>();
    private double[] coordinates = new double[0];
    private boolean anyOneWay;
    private boolean anyTwoWay;
    private long selfLoops;

    TopologyBuilder(@Nullable Names fixed) {
        this.fixed = fixed;
    }

    /**
     * Returns the number of the agent with this id. A new id adds an agent, unless the agents were given in advance.
     *
     * @throws BadInputException if the agents were given in advance, and this is not one of them
     */
    public int agent(String id) {
        int number = fixed == null ? added.intern(id) : fixed.indexOf(id);
        if (number < 0) {
            throw new BadInputException(
                    "The agent " + Words.quote(id) + " was never declared. Declare it, or correct the name.");
        }
        return number;
    }

    /** Returns the number of the agent with this id, or -1. */
    public int find(String id) {
        return fixed == null ? added.find(id) : fixed.indexOf(id);
    }

    /** The number of agents so far. */
    public int size() {
        return fixed == null ? added.size() : fixed.size();
    }

    /**
     * Adds a two-way link, and any of its ends that is new.
     *
     * @throws BadInputException if the agents were given in advance, and an end is not one of them
     */
    public TopologyBuilder link(String a, String b) {
        return link(agent(a), agent(b), false);
    }

    /**
     * Adds a link on which {@code from} sends to {@code to}, and back unless it is {@code directed}.
     *
     * @throws IndexOutOfBoundsException if either agent does not exist yet
     */
    public TopologyBuilder link(int from, int to, boolean directed) {
        Objects.checkIndex(from, size());
        Objects.checkIndex(to, size());
        anyOneWay |= directed;
        anyTwoWay |= !directed;
        if (from == to) {
            selfLoops++;
        } else {
            if (directed) {
                oneWay.set(ends.size() / 2);
            }
            ends.add(from);
            ends.add(to);
        }
        return this;
    }

    /** Gives an agent a name for people, besides its id. The agent's number is not checked. */
    public TopologyBuilder label(int agent, String label) {
        labels.put(Objects.checkIndex(agent, size()), label);
        return this;
    }

    /**
     * Places an agent for drawing. Coordinates that are not finite are ignored.
     *
     * @throws IndexOutOfBoundsException if the agent's number is negative and the coordinates are finite
     */
    public TopologyBuilder position(int agent, double x, double y) {
        Objects.checkIndex(agent, size());
        if (Double.isFinite(x) && Double.isFinite(y)) {
            int length = coordinates.length;
            if (2 * agent >= length) {
                coordinates = Arrays.copyOf(coordinates, Math.max(2 * agent + 2, 2 * length));
                Arrays.fill(coordinates, length, coordinates.length, Double.NaN);
            }
            coordinates[2 * agent] = x;
            coordinates[2 * agent + 1] = y;
        }
        return this;
    }

    /**
     * The network so far.
     *
     * @throws BadInputException unless it has from 1 to {@link Topology#MOST_AGENTS} agents
     */
    public Topology build() {
        if (size() == 0 || size() > Topology.MOST_AGENTS) {
            throw new BadInputException("A network needs from 1 to " + Words.number(Topology.MOST_AGENTS)
                    + " agents, but this one has " + Words.number(size()) + ".");
        }
        Adjacency out = adjacency(true);
        long distinct = anyOneWay && !anyTwoWay
                ? out.targets().length
                : (anyOneWay ? adjacency(false) : out).targets().length / 2;
        Topology.Details details = new Topology.Details(
                fixed == null ? Names.of(added) : fixed,
                new HashMap<>(labels),
                Arrays.copyOf(coordinates, Math.min(coordinates.length, 2 * size())),
                anyOneWay,
                selfLoops,
                ends.size() / 2 - distinct);
        return new Topology(details, out, anyOneWay ? out.reversed() : out);
    }

    private Adjacency adjacency(boolean respectDirection) {
        return Adjacency.of(size(), visitor -> {
            for (int i = ends.size() - 2; i >= 0; i -= 2) {
                visitor.visit(ends.get(i), ends.get(i + 1));
                if (!respectDirection || !oneWay.get(i / 2)) {
                    visitor.visit(ends.get(i + 1), ends.get(i));
                }
            }
        });
    }
}
