package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.internal.Capacity;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to design. Immutable: each {@code with} method returns a changed copy. */
public final class DesignOptions {
    private Goal goal = Goal.AVERAGE;
    private Method method = Method.AUTO;
    private @Nullable PrimeField field;
    private @Nullable Encoding encoding;
    private @Nullable String leader;
    private boolean selfLoops = true;
    private long leastPrime;
    private int maxDegree;
    private boolean privacy;
    private long seed = 1;
    private boolean fastest;
    private int maxSymbols;
    private boolean runInMemory;
    private List<Long> pi = List.of();
    private @Nullable Duration timeLimit;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Effort effort = Effort.unlimited();

    private DesignOptions() {}

    /** An averaging plan by the automatic method, mod 2^31 - 1. */
    public static DesignOptions defaults() {
        return new DesignOptions();
    }

    /** What the agents must agree on. The default is the average. */
    public DesignOptions withGoal(Goal value) {
        return changed(copy -> copy.goal = value);
    }

    /** How to choose the weights. The default is {@link Method#AUTO}. */
    public DesignOptions withMethod(Method value) {
        return changed(copy -> copy.method = value);
    }

    /**
     * Designs mod this prime and no other.
     *
     * @throws BadInputException unless it is a prime below 2^62
     */
    public DesignOptions withPrime(long prime) {
        return changed(copy -> copy.field = PrimeField.of(prime));
    }

    /** The readings that the plan must sum. Unless a prime is given, the smallest that fits them is chosen. */
    public DesignOptions withEncoding(Encoding value) {
        return changed(copy -> copy.encoding = value);
    }

    /** Leaves open which readings the plan must sum, as the defaults do. */
    public DesignOptions withoutEncoding() {
        return changed(copy -> copy.encoding = null);
    }

    /**
     * Lets the designer choose the prime, from this one up. {@link #withPrime} overrides it.
     *
     * @throws BadInputException unless it is a prime below 2^62
     */
    public DesignOptions withLeastPrime(long prime) {
        return changed(copy -> copy.leastPrime = PrimeField.of(prime).prime());
    }

    /** Has all agents take the value of the one with this name or label: for consensus by leader or classic weights. */
    public DesignOptions withLeader(String name) {
        return changed(copy -> copy.leader = name);
    }

    /**
     * Forbids the diagonal of classic weights, so that no agent uses its own value. No consensus matrix is left then,
     * which counts and designs prove.
     */
    public DesignOptions withoutSelfLoops() {
        return changed(copy -> copy.selfLoops = false);
    }

    /** Has the agents mask their readings, so that they learn the sum and not each other's. */
    public DesignOptions withPrivacy(boolean value) {
        return changed(copy -> copy.privacy = value);
    }

    /**
     * The most links at any agent, for {@link PlannedNetwork#designWithNetwork}.
     *
     * @throws BadInputException if it is below 1
     */
    public DesignOptions withMaxDegree(int links) {
        if (links < 1) {
            throw new BadInputException(Message.of(Setting.MAX_DEGREE, " is " + links + ".")
                    .withRemedy("Give 1 or more links for each agent."));
        }
        return changed(copy -> copy.maxDegree = links);
    }

    /** Fixes the random choices of searches and of verification. The default is 1. */
    public DesignOptions withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    /** Limits the work, and hears of its progress. */
    public DesignOptions withEffort(Effort value) {
        return changed(copy -> copy.effort = value);
    }

    /** Limits the work, counted from its start. Without it the classic search stops after a minute, and other methods never. */
    public DesignOptions withTimeLimit(Duration value) {
        return changed(copy -> copy.timeLimit = value);
    }

    /**
     * Asks for the fewest rounds. {@link Method#ECHO} and {@link Method#GATHER} then take as many as the diameter, with
     * wider messages, on up to 20,000 agents. {@link Method#CLASSIC} searches on, and a remark says what it proved.
     */
    public DesignOptions withFastest(boolean value) {
        return changed(copy -> copy.fastest = value);
    }

    /**
     * Has {@link Method#ECHO} or {@link Method#GATHER} take the fewest rounds that it finds with no
     * {@linkplain dev.fieldmesh.plan.Plan#widestMessage message} wider than this. It implies {@link #withFastest}.
     *
     * @throws BadInputException if it is below 1
     */
    public DesignOptions withMaxSymbols(int residues) {
        if (residues < 1) {
            throw new BadInputException(Message.of(Setting.MAX_SYMBOLS, " is " + residues + ".")
                    .withRemedy("Allow 1 or more residues in a message."));
        }
        return changed(copy -> copy.maxSymbols = residues);
    }

    /**
     * Says that one process will play every agent. {@link Method#AUTO} then takes gather, and says so in a remark,
     * where a fixed matrix has more than 10^10 weights times rounds. Averaging in memory sets this by itself.
     */
    public DesignOptions withRunInMemory(boolean value) {
        return changed(copy -> copy.runInMemory = value);
    }

    /** Each agent's share in the agreed value, as residues that sum to 1: for classic consensus on a complete network. */
    public DesignOptions withPi(List<Long> shares) {
        return changed(copy -> copy.pi = List.copyOf(shares));
    }

    /**
     * The threads of the classic search, by default one for each core. They change its speed and not its result.
     *
     * @throws BadInputException unless the number is from 1 to 1024
     */
    public DesignOptions withThreads(int value) {
        if (value < 1 || value > 1024) {
            throw new BadInputException("The number of threads is " + value + ". Give one from 1 to 1024.");
        }
        return changed(copy -> copy.threads = value);
    }

    /** As {@link #withTimeLimit} set it. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** As {@link #withMaxSymbols} set it. */
    public OptionalInt maxSymbols() {
        return maxSymbols == 0 ? OptionalInt.empty() : OptionalInt.of(maxSymbols);
    }

    /** As {@link #withFastest} set it. */
    public boolean fastest() {
        return fastest;
    }

    /** The chosen shares, or an empty list. */
    public List<Long> pi() {
        return pi;
    }

    /** The threads of the classic search. */
    public int threads() {
        return threads;
    }

    /** The effort for a search that starts now. */
    public Effort searchEffort() {
        return effort.limitedTo(timeLimit().orElse(Duration.ofMinutes(1)));
    }

    /** What the agents must agree on. */
    public Goal goal() {
        return goal;
    }

    /** How the weights are chosen. */
    public Method method() {
        return method;
    }

    /** The field of {@link #withPrime}; absent if the designer chooses the prime. */
    public Optional<PrimeField> field() {
        return Optional.ofNullable(field);
    }

    /** The readings that the plan must sum, if they were declared. */
    public Optional<Encoding> encoding() {
        return Optional.ofNullable(encoding);
    }

    /** The seed of searches and of verification. */
    public long seed() {
        return seed;
    }

    /** As {@link #withEffort} set it, without the time limit. */
    public Effort effort() {
        return effort;
    }

    /** The prime from which the designer may choose; 2 unless one was given. */
    public long leastPrime() {
        return Math.max(2, leastPrime);
    }

    /** Whether the plan is to be private. */
    public boolean privacy() {
        return privacy;
    }

    Optional<String> leader() {
        return Optional.ofNullable(leader);
    }

    boolean selfLoops() {
        return selfLoops;
    }

    boolean wantsFewestRounds() {
        return fastest || maxSymbols > 0;
    }

    boolean runInMemory() {
        return runInMemory;
    }

    OptionalInt maxDegree() {
        return maxDegree == 0 ? OptionalInt.empty() : OptionalInt.of(maxDegree);
    }

    /** The smallest prime that the range and the least prime allow, if either is given. */
    OptionalLong fittingPrime(int agents) {
        long prime = Math.max(leastPrime, encoding == null ? 0 : Capacity.smallestPrime(agents, encoding.span()));
        return prime == 0 ? OptionalLong.empty() : OptionalLong.of(prime);
    }

    private DesignOptions changed(Consumer<DesignOptions> change) {
        DesignOptions copy = new DesignOptions();
        copy.goal = goal;
        copy.method = method;
        copy.field = field;
        copy.encoding = encoding;
        copy.leader = leader;
        copy.selfLoops = selfLoops;
        copy.leastPrime = leastPrime;
        copy.maxDegree = maxDegree;
        copy.privacy = privacy;
        copy.seed = seed;
        copy.fastest = fastest;
        copy.maxSymbols = maxSymbols;
        copy.runInMemory = runInMemory;
        copy.pi = pi;
        copy.timeLimit = timeLimit;
        copy.threads = threads;
        copy.effort = effort;
        change.accept(copy);
        return copy;
    }
}
