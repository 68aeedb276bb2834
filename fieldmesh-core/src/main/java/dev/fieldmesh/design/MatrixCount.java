package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.design.classic.Counting;
import dev.fieldmesh.graph.Topology;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * How many classic weight matrices fit a network mod a prime. A number is given only when it is exact.
 *
 * <pre>{@code
 * MatrixCount.of(Generators.of("ring:4"), DesignOptions.defaults().withPrime(5)).count(); // Optional[20]
 * }</pre>
 */
public final class MatrixCount {
    private final long prime;
    private final Counting.Result result;
    private final OptionalLong paperExponent;

    private MatrixCount(long prime, Counting.Result result, OptionalLong paperExponent) {
        this.prime = prime;
        this.result = result;
        this.paperExponent = paperExponent;
    }

    /** Counts for the options' goal and prime, within their threads, effort and time limit: by default a minute. */
    public static MatrixCount of(Topology network, DesignOptions options) {
        long prime = options.field()
                .orElseThrow(
                        () -> new BadInputException("A count needs a prime. Give one with DesignOptions.withPrime."))
                .prime();
        return new MatrixCount(
                prime,
                Counting.count(network, options.goal(), prime, options.threads(), options.searchEffort()),
                Counting.paperExponent(network, options.goal()));
    }

    public long prime() {
        return prime;
    }

    /** Whether the count was finished. */
    public boolean complete() {
        return result.count().isPresent();
    }

    /** The exact number, or nothing if the count was not finished. */
    public Optional<BigInteger> count() {
        return result.count();
    }

    /** The rounds of the fastest matrix, or nothing if there is none or the count was not finished. */
    public OptionalInt fewestRounds() {
        return result.fewestRounds();
    }

    /** The e for which the paper guarantees at least p^e matrices. It does so only for consensus on dense networks. */
    public OptionalLong paperBoundExponent() {
        return paperExponent;
    }

    /** A clause for people: the theorem, formula or search behind the count, or how far the work got. */
    public String basis() {
        return result.basis();
    }
}
