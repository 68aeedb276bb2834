package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.classic.Counting;
import dev.fieldmesh.design.classic.Listing;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.SparseMatrix;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How many classic weight matrices fit a network mod a prime. A number is given only when it is exact.
 *
 * <pre>{@code
 * MatrixCount.of(Generators.of("ring:4"), DesignOptions.defaults().withPrime(5)).count(); // Optional[20]
 * }</pre>
 */
public final class MatrixCount {
    private static final int WIDEST_RANGE = 100_000;
    private final Topology network;
    private final DesignOptions options;
    private final long prime;
    private final Counting.Result result;
    private final OptionalLong paperExponent;

    private MatrixCount(
            Topology network, DesignOptions options, long prime, Counting.Result result, OptionalLong paperExponent) {
        this.network = network;
        this.options = options;
        this.prime = prime;
        this.result = result;
        this.paperExponent = paperExponent;
    }

    /**
     * Counts for the options' goal and prime, within their threads, effort and time limit: by default a minute. A count
     * that runs out of time is returned, and is not {@link #complete}.
     *
     * @throws BadInputException if the options name no prime
     */
    public static MatrixCount of(Topology network, DesignOptions options) {
        long prime = options.field()
                .orElseThrow(() -> new BadInputException(
                        Message.of("A count needs a prime.").withRemedy("Give one with ", Setting.PRIME, ".")))
                .prime();
        return new MatrixCount(
                network,
                options,
                prime,
                options.selfLoops()
                        ? Counting.count(network, options.goal(), prime, options.threads(), options.searchEffort())
                        : Counting.Result.none(Counting.NO_DIAGONAL),
                Counting.paperExponent(network, options.goal(), options.selfLoops()));
    }

    /**
     * Finds the matrices that were counted, in the order of a dictionary of their rows. This searches again, within
     * the same threads, effort and time limit.
     *
     * @throws BadInputException if the matrices have more than 25 million entries in all
     * @throws NoAnswerException if the count is not complete, or they could not all be found in time
     */
    public List<SparseMatrix> matrices() {
        if (!complete() && formula().isPresent()) {
            throw Listing.tooMany(network.size(), formula().get());
        }
        BigInteger count = count().orElseThrow(
                        () -> NoAnswerException.gaveUp(Message.of("No list mod " + prime + ": ", explanation(), ".")));
        return Listing.of(
                network, options.goal(), PrimeField.of(prime), count, options.threads(), options.searchEffort());
    }

    /**
     * Counts for every prime from {@code low} to {@code high}, all within one time limit.
     *
     * @throws BadInputException if the range holds no prime, starts below 0, or has ends more than 100,000 apart
     */
    public static List<MatrixCount> forPrimes(Topology network, long low, long high, DesignOptions options) {
        String range = "The range " + low + ".." + high;
        if (low < 0 || high - low > WIDEST_RANGE) {
            throw new BadInputException(range + " cannot be counted. Give ends that are not negative, and at most "
                    + Words.number(WIDEST_RANGE) + " apart.");
        }
        long[] primes =
                LongStream.rangeClosed(low, high).filter(Primes::isSupported).toArray();
        if (primes.length == 0) {
            throw new BadInputException(range + " holds no prime. Widen it, with the lower end first.");
        }
        DesignOptions shared = options.withEffort(options.searchEffort());
        return Arrays.stream(primes)
                .mapToObj(prime -> of(network, shared.withPrime(prime)))
                .toList();
    }

    /** The prime that was counted for. */
    public long prime() {
        return prime;
    }

    /** Whether {@link #count} is present. A count that is too long to write out has only its {@link #formula}. */
    public boolean complete() {
        return result.count().isPresent();
    }

    /** The exact number, or nothing if the count was not finished. */
    public Optional<BigInteger> count() {
        return result.count();
    }

    /** The exact number as a power or a factorial, such as {@code 5^6} or {@code 4!}, where a formula gave it. */
    public Optional<String> formula() {
        return result.formula();
    }

    /** The rounds of the fastest matrix, or nothing if there is none or the count was not finished. */
    public OptionalInt fewestRounds() {
        return result.fewestRounds();
    }

    /**
     * The e for which the paper promises at least p^e matrices. It does so only for consensus on dense networks, and
     * the promise fails without self-loops.
     */
    public OptionalLong paperBoundExponent() {
        return paperExponent;
    }

    /** A clause for people: the theorem, formula or search behind the count, or how far the work got. */
    public String basis() {
        return result.basis().toString();
    }

    /** The {@link #basis}, with any remedy as data. */
    public Message explanation() {
        return result.basis();
    }

    /** The paper's bound itself, where it applies and is not too long to write out. */
    public Optional<BigInteger> paperBound() {
        return paperExponent.isEmpty() ? Optional.empty() : Counting.power(prime, paperExponent.getAsLong());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MatrixCount that
                && prime == that.prime
                && result.equals(that.result)
                && paperExponent.equals(that.paperExponent);
    }

    @Override
    public int hashCode() {
        return Objects.hash(prime, result);
    }

    /** For example {@code MatrixCount[20 mod 5]}. */
    @Override
    public String toString() {
        return "MatrixCount["
                + count().map(count -> count.bitLength() < 256
                                ? count.toString()
                                : "a number of " + Words.count(count.bitLength(), "bit"))
                        .or(this::formula)
                        .orElse("unknown")
                + " mod " + prime + "]";
    }
}
