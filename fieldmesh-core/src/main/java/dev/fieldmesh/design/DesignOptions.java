package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to design. Immutable: each {@code with} method returns a changed copy. */
public final class DesignOptions {
    private Goal goal = Goal.AVERAGE;
    private Method method = Method.AUTO;
    private @Nullable PrimeField field;
    private @Nullable Encoding encoding;
    private long seed = 1;
    private Effort effort = Effort.unlimited();

    private DesignOptions() {}

    /** An averaging plan by the automatic method, mod 2^31 - 1. */
    public static DesignOptions defaults() {
        return new DesignOptions();
    }

    public DesignOptions withGoal(Goal value) {
        return changed(copy -> copy.goal = value);
    }

    public DesignOptions withMethod(Method value) {
        return changed(copy -> copy.method = value);
    }

    public DesignOptions withPrime(long prime) {
        return changed(copy -> copy.field = PrimeField.of(prime));
    }

    /** The readings that the plan must sum. Unless a prime is given, the smallest that fits them is chosen. */
    public DesignOptions withEncoding(Encoding value) {
        return changed(copy -> copy.encoding = value);
    }

    public DesignOptions withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    public DesignOptions withEffort(Effort value) {
        return changed(copy -> copy.effort = value);
    }

    public Goal goal() {
        return goal;
    }

    public Method method() {
        return method;
    }

    public Optional<PrimeField> field() {
        return Optional.ofNullable(field);
    }

    public Optional<Encoding> encoding() {
        return Optional.ofNullable(encoding);
    }

    public long seed() {
        return seed;
    }

    public Effort effort() {
        return effort;
    }

    private DesignOptions changed(Consumer<DesignOptions> change) {
        DesignOptions copy = new DesignOptions();
        copy.goal = goal;
        copy.method = method;
        copy.field = field;
        copy.encoding = encoding;
        copy.seed = seed;
        copy.effort = effort;
        change.accept(copy);
        return copy;
    }
}
