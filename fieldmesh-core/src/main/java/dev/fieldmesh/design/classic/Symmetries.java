package dev.fieldmesh.design.classic;

import java.util.ArrayList;
import java.util.List;

/**
 * The symmetries of a network. Each carries an averaging matrix to another that is just as fast, and so does
 * transposing if all links are two-way. They act on a matrix's flow, which is A minus its transpose, so a scan need
 * only search the first flow of each family and count its matrices once for every member.
 */
final class Symmetries {
    private static final int MOST_MAPS = 5_000;
    private static final int MOST_STEPS = 300_000;

    private final WeightSpace space;
    private final List<int[]> maps = new ArrayList<>();
    private final int[] degrees;
    /** Breadth first, so that each agent is placed after a neighbour, which leaves it few possible images. */
    private final int[] agentOrder;

    private final boolean twoWay;
    private int steps;

    /** Finds the whole group, or where that is too large the subgroup that fixes the first few agents. */
    Symmetries(WeightSpace space) {
        this.space = space;
        int size = space.size;
        degrees = new int[size];
        boolean mutual = true;
        List<Integer> reached = new ArrayList<>(List.of(0));
        for (int i = 0; i < size; i++) {
            int agent = reached.get(i);
            for (int other = 0; other < size; other++) {
                degrees[agent] += space.hears(agent, other) ? 1 : 0;
                mutual &= space.hears(agent, other) == space.hears(other, agent);
                if ((space.hears(agent, other) || space.hears(other, agent)) && !reached.contains(other)) {
                    reached.add(other);
                }
            }
        }
        twoWay = mutual;
        agentOrder = reached.stream().mapToInt(agent -> agent).toArray();
        for (int fixed = 0; !extend(new int[size], new boolean[size], 0, fixed); fixed++) {
            maps.clear();
            steps = 0;
        }
    }

    /** Each symmetry as the image of every agent. */
    List<int[]> maps() {
        return maps;
    }

    /** The size of the group, with transposition. */
    int order() {
        return maps.size() * (twoWay ? 2 : 1);
    }

    /** The number of flows that are images of this matrix's flow, or 0 if one of those comes before it. */
    int copies(int[] matrix) {
        int same = 0;
        for (int[] map : maps) {
            for (int turn = twoWay ? 1 : 0; turn >= 0; turn--) {
                int comparison = 0;
                for (int loop = 0; loop < space.loops && comparison == 0; loop++) {
                    int a = space.firstEntry(loop).row();
                    int b = space.firstEntry(loop).column();
                    int image = turn == 0 ? flow(matrix, map[a], map[b]) : flow(matrix, map[b], map[a]);
                    comparison = image - flow(matrix, a, b);
                }
                if (comparison < 0) {
                    return 0;
                }
                same += comparison == 0 ? 1 : 0;
            }
        }
        // A family is as large as the group, divided by the symmetries that leave one member unchanged.
        return order() / same;
    }

    private int flow(int[] matrix, int from, int to) {
        return space.field.subtract(matrix[from * space.size + to], matrix[to * space.size + from]);
    }

    /** Adds every symmetry that completes this partial one. Returns false if that exceeds a limit. */
    private boolean extend(int[] map, boolean[] taken, int placed, int fixed) {
        if (placed == map.length) {
            maps.add(map.clone());
            return maps.size() <= MOST_MAPS;
        }
        int agent = agentOrder[placed];
        for (int image = 0; image < map.length; image++) {
            boolean fits = !taken[image] && degrees[image] == degrees[agent] && (placed >= fixed || image == agent);
            for (int i = 0; fits && i < placed; i++) {
                fits = space.hears(agent, agentOrder[i]) == space.hears(image, map[agentOrder[i]])
                        && space.hears(agentOrder[i], agent) == space.hears(map[agentOrder[i]], image);
            }
            if (fits) {
                map[agent] = image;
                taken[image] = true;
                if (++steps > MOST_STEPS || !extend(map, taken, placed + 1, fixed)) {
                    return false;
                }
                taken[image] = false;
            }
        }
        return true;
    }
}
