package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.Message;
import java.util.List;
import java.util.function.Function;

/**
 * What a {@link Statistic} does next: a pass over the network, or its end.
 *
 * @param <R> the type of the answer
 */
public sealed interface Step<R> {
    /** A pass, in which every agent adds these terms. {@code then} gets their sums. */
    record Sum<R>(List<Term> terms, Function<Sums, Step<R>> then) implements Step<R> {
        /** Copies the list. */
        public Sum {
            terms = List.copyOf(terms);
        }
    }

    /** The answer. */
    record Done<R>(R value) implements Step<R> {}

    /** These readings have no such statistic, as one reading has no variance. */
    record Undefined<R>(Message reason) implements Step<R> {}
}
