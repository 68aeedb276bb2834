package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Consensus weights on one spanning tree, in which every agent counts.
 *
 * <p>Eliminating a subtree from sI - A leaves a fraction at its top. Read backwards, that is a continued fraction:
 * the root is handed one whose numerator is s^(d-1)(s - 1), keeps the polynomial part as its own weight, and shares
 * the rest among its children. All but the child of the highest degree get a random fraction over a power of s,
 * so the characteristic polynomial gains no other factor.
 */
final class FoldTree {
    /** Supplies the free coefficients. */
    interface Draws {
        /** The polynomial of a degree: monic for the root's denominator, else the numerator for a side child. */
        Polynomial draw(int agent, int degree, boolean monic);
    }

    private record Fraction(Polynomial numerator, Polynomial denominator) {}

    private final PrimeField field;
    private final Topology network;
    private final BreadthFirstSearch tree;
    private final int[] degree;
    private final int[] secondDegree;
    private final int[] mainChild;
    private final long[] share;
    private final SparseMatrix.Builder weights;
    private final Deque<Fraction> waiting = new ArrayDeque<>();

    FoldTree(PrimeField field, Topology network, BreadthFirstSearch tree) {
        this.field = field;
        this.network = network;
        this.tree = tree;
        int size = network.size();
        degree = new int[size];
        secondDegree = new int[size];
        mainChild = new int[size];
        share = new long[size];
        weights = SparseMatrix.builder(field, size);
        int[] firstDegree = new int[size];
        for (int i = size - 1; i >= 0; i--) {
            int agent = tree.visited(i);
            degree[agent] = 1 + firstDegree[agent] - secondDegree[agent];
            int parent = tree.parent(agent);
            if (parent >= 0) {
                secondDegree[parent] = Math.max(secondDegree[parent], Math.min(firstDegree[parent], degree[agent]));
                if (degree[agent] > firstDegree[parent]) {
                    firstDegree[parent] = degree[agent];
                    mainChild[parent] = agent;
                }
            }
        }
    }

    /** One try. Returns a plan that lacks only its rounds, or nothing when a draw leads to a division by zero. */
    Optional<Plan> solve(Draws draws, Effort effort) {
        int root = tree.visited(0);
        share[root] = 1;
        waiting.add(new Fraction(
                Polynomial.of(field, -1, 1).shifted(degree[root] - 1), draws.draw(root, degree[root] - 1, true)));
        for (int i = 0; i < network.size(); i++) {
            if (i % 256 == 255) {
                effort.checkpoint("folding the tree", i, network.size());
            }
            if (!split(tree.visited(i), waiting.remove(), draws)) {
                return Optional.empty();
            }
        }
        return Optional.of(Plan.builder(field, network.agents(), new Rule.Fixed(weights.build()))
                .method("fold")
                .inputScale(Arrays.stream(share).map(field::inverse).toArray())
                .outputScale(Arrays.stream(share).reduce(0, field::add))
                .build());
    }

    private boolean split(int agent, Fraction handed, Draws draws) {
        Polynomial below = handed.denominator();
        long own = field.subtract(
                below.coefficient(degree[agent] - 2), handed.numerator().coefficient(degree[agent] - 1));
        weights.add(agent, agent, own);
        // Children in the order of the sweep, which is the order in which their fractions are taken back.
        int[] children = IntStream.range(0, network.degree(agent))
                .map(i -> network.neighbour(agent, i))
                .filter(other -> tree.parent(other) == agent)
                .toArray();
        Fraction[] responses = new Fraction[children.length];
        Polynomial sides = Polynomial.of(field);
        for (int i = 0; i < children.length; i++) {
            if (children[i] != mainChild[agent]) {
                int power = degree[children[i]];
                responses[i] = new Fraction(
                        draws.draw(children[i], power - 1, false),
                        Polynomial.of(field, 1).shifted(power));
                sides = sides.plus(responses[i].numerator().shifted(secondDegree[agent] - power));
            }
        }
        Polynomial rest =
                Polynomial.of(field, field.negate(own), 1).times(below).minus(handed.numerator());
        Fraction main = new Fraction(
                rest.shifted(secondDegree[agent]).minus(sides.times(below)), below.shifted(secondDegree[agent]));
        for (int i = 0; i < children.length; i++) {
            if (!handDown(agent, children[i], children[i] == mainChild[agent] ? main : responses[i])) {
                return false;
            }
        }
        return true;
    }

    private boolean handDown(int agent, int child, Fraction response) {
        long leading = response.numerator().coefficient(degree[child] - 1);
        long top = response.numerator().valueAt(1);
        long bottom = response.denominator().valueAt(1);
        if (leading == 0 || top == 0 || bottom == 0) {
            return false;
        }
        long toChild = field.divide(top, bottom);
        long toParent = field.divide(leading, toChild);
        weights.add(agent, child, toChild).add(child, agent, toParent);
        share[child] = field.multiply(share[agent], field.divide(toChild, toParent));
        waiting.add(new Fraction(response.denominator(), response.numerator().times(field.inverse(leading))));
        return true;
    }
}
