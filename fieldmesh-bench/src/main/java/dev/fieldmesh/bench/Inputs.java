package dev.fieldmesh.bench;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;

/** The seeded inputs, which the timed code and the peers both get. */
final class Inputs {
    private static final long[][] CAMERAS = {{0, 4, 2, 0}, {1, 1, 0, 4}, {0, 0, 2, 4}, {0, 1, 2, 3}};
    private static final String GRID = "grid:1000x1000";

    private Inputs() {}

    static Matrix named(String name, long prime) {
        PrimeField field = PrimeField.of(prime);
        return switch (name) {
            case "grid" -> grid(field);
            case "echo" -> defaultPlan(GRID, prime);
            case "geometric" -> defaultPlan("geometric:1000000", prime);
            case "cameras" -> cameras(7);
            case "dense" -> dense(field);
            default -> throw new IllegalArgumentException("No input is called " + name + ".");
        };
    }

    /** A Kronecker power of the paper's matrix for four cameras. */
    static KroneckerMatrix cameras(int power) {
        return KroneckerMatrix.of(Collections.nCopies(power, SparseMatrix.of(PrimeField.of(5), CAMERAS)));
    }

    /** A residue that looks random, and needs no memory. */
    static long start(PrimeField field, int row, int column) {
        return new SplittableRandom(((long) column << 32) + row).nextLong(field.prime());
    }

    private static Matrix defaultPlan(String network, long prime) {
        return Fieldmesh.design(Generators.of(network), DesignOptions.defaults().withPrime(prime))
                .orElseThrow()
                .plan()
                .matrix()
                .orElseThrow();
    }

    /** A random weight other than 0 on each link and each agent's own value. */
    private static SparseMatrix grid(PrimeField field) {
        Topology grid = Generators.of(GRID);
        SplittableRandom random = new SplittableRandom(1);
        SparseMatrix.Builder builder = SparseMatrix.builder(field, grid.size());
        for (int agent = 0; agent < grid.size(); agent++) {
            builder.add(agent, agent, random.nextLong(1, field.prime()));
            for (int i = 0; i < grid.degree(agent); i++) {
                builder.add(agent, grid.neighbour(agent, i), random.nextLong(1, field.prime()));
            }
        }
        return builder.build();
    }

    private static SparseMatrix dense(PrimeField field) {
        SplittableRandom random = new SplittableRandom(2);
        long[][] rows = new long[1024][];
        Arrays.setAll(rows, row -> random.longs(rows.length, 0, field.prime()).toArray());
        return SparseMatrix.of(field, rows);
    }
}
