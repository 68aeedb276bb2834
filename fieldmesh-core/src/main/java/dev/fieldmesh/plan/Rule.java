package dev.fieldmesh.plan;

import dev.fieldmesh.linalg.SparseMatrix;
import java.util.List;

/** How the registers change from round to round. */
public sealed interface Rule {
    /** The same matrix in every round. */
    record Fixed(SparseMatrix weights) implements Rule {}

    /** One list of weights for each round. A row that a step does not name keeps its value. */
    record Schedule(List<List<Weight>> steps) implements Rule {
        /** Copies the steps. */
        public Schedule {
            steps = steps.stream().map(List::copyOf).toList();
        }
    }

    /** The Kronecker product of plans, each with a fixed matrix and one register for each agent. */
    record Product(List<Plan> factors) implements Rule {
        /** Copies the list. The factors are checked when a plan is built from them. */
        public Product {
            factors = List.copyOf(factors);
        }
    }
}
