package dev.fieldmesh.simulation;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.plan.Plan;
import java.security.SecureRandom;

/** The engine, behind masks if the plan is private. */
enum InMemory implements Summation {
    INSTANCE;

    @Override
    public long[] sum(Plan plan, long[] inputs, int width, Effort effort) {
        Summation engine = new Engine();
        return (plan.maskLinks().isPresent() ? new Masking(engine, new SecureRandom()) : engine)
                .sum(plan, inputs, width, effort);
    }
}
