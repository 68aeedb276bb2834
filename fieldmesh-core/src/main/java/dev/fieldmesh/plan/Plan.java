package dev.fieldmesh.plan;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a network needs to agree, as immutable data.
 *
 * <p>Register i &lt; n belongs to agent i and starts at its encoded reading times {@link #inputScale}. Further
 * registers start at 0. After {@link #rounds} rounds of the {@link #rule} the first n registers are equal, and for
 * the goal of averaging that value times {@link #outputScale} is the sum mod p.
 *
 * <p>A plan is well formed by construction. Whether it keeps these claims is for verification to say.
 */
public final class Plan {
    private final PrimeField field;
    private final Names agents;
    private final Rule rule;
    private final Goal goal;
    private final String method;
    private final int rounds;
    private final int[] owners;
    private final long[] inputScale;
    private final long outputScale;
    private final @Nullable Encoding encoding;
    private final @Nullable Topology maskLinks;
    private final Map<Integer, String> labels;

    /** Takes the weights of a plan one by one, so that none need be stored. */
    @FunctionalInterface
    public interface WeightVisitor {
        /** The new content of register {@code row} gains {@code weight} times the old content of {@code column}. */
        void visit(int row, int column, long weight);
    }

    private Plan(Builder builder) {
        labels = builder.labels;
        field = builder.field;
        agents = builder.agents;
        rule = builder.rule;
        goal = builder.goal;
        method = builder.method;
        rounds = builder.rounds;
        owners = builder.owners;
        inputScale = builder.inputScale;
        outputScale = builder.outputScale;
        encoding = builder.encoding;
        maskLinks = builder.maskLinks;
    }

    /**
     * Starts a plan that averages in 0 rounds with no scaling, until the builder is told otherwise.
     *
     * @throws BadInputException if an agent is listed twice
     */
    public static Builder builder(PrimeField field, List<String> agents, Rule rule) {
        return new Builder(field, Names.copyOf(agents), rule);
    }

    /** A builder that starts with every part of this plan. */
    public Builder toBuilder() {
        Builder builder = new Builder(field, agents, rule)
                .goal(goal)
                .method(method)
                .rounds(rounds)
                .outputScale(outputScale);
        builder.owners = owners;
        builder.inputScale = inputScale;
        builder.encoding = encoding;
        builder.maskLinks = maskLinks;
        builder.labels = labels;
        return builder;
    }

    /** The field in which the agents compute. */
    public PrimeField field() {
        return field;
    }

    /** The agents' ids in order. {@code indexOf} takes constant time. */
    public List<String> agents() {
        return agents;
    }

    /** The names for people that the network gave besides the ids, by the agents' numbers. Readings may use them. */
    public Map<Integer, String> labels() {
        return labels;
    }

    /** How the registers change from round to round. */
    public Rule rule() {
        return rule;
    }

    /** What the plan claims to reach. */
    public Goal goal() {
        return goal;
    }

    /** The name of the method that made the plan. It is for people: nothing relies on it. */
    public String method() {
        return method;
    }

    /** The rounds after which the plan claims that the agents agree. */
    public int rounds() {
        return rounds;
    }

    /** The number of values that the agents hold between rounds: one each, and any further ones. */
    public int registers() {
        return agents.size() + owners.length;
    }

    /**
     * The agent that holds a register. A negative number is returned as it is.
     *
     * @throws IndexOutOfBoundsException if the number is not below {@link #registers}
     */
    public int owner(int register) {
        return Objects.checkIndex(register, registers()) < agents.size() ? register : owners[register - agents.size()];
    }

    /** Whether the plan itself lists input scales. Those of a product's factors apply when it does not. */
    public boolean listsInputScale() {
        return inputScale.length > 0;
    }

    /**
     * What an agent multiplies its encoded reading by before round 0; 1 if the plan does not scale.
     *
     * @throws IndexOutOfBoundsException if the plan {@linkplain #listsInputScale lists its scales} and has no such
     *     agent
     */
    public long inputScale(int agent) {
        Objects.checkIndex(agent, agents.size());
        if (listsInputScale()) {
            return inputScale[agent];
        }
        long scale = 1;
        if (rule instanceof Rule.Product product) {
            int rest = agent;
            for (int i = product.factors().size() - 1; i >= 0; i--) {
                Plan factor = product.factors().get(i);
                scale = field.multiply(scale, factor.inputScale(rest % factor.registers()));
                rest /= factor.registers();
            }
        }
        return scale;
    }

    /** What each agent multiplies the agreed value by to get the sum mod p. */
    public long outputScale() {
        return outputScale;
    }

    /** The readings that the plan was made to sum, if a range was declared. */
    public Optional<Encoding> encoding() {
        return Optional.ofNullable(encoding);
    }

    /** The links, all two-way, over which agents mask their readings; present for a private plan. */
    public Optional<Topology> maskLinks() {
        return Optional.ofNullable(maskLinks);
    }

    /** The matrix of every round, which a schedule does not have. A product is not expanded. */
    public Optional<Matrix> matrix() {
        if (rule instanceof Rule.Product product) {
            return Optional.of(KroneckerMatrix.of(product.factors().stream()
                    .map(factor -> factor.matrix().orElseThrow())
                    .toList()));
        }
        return rule instanceof Rule.Fixed fixed ? Optional.of(fixed.weights()) : Optional.empty();
    }

    /** How many different rounds there are: the steps of a schedule, and otherwise 1. */
    public int distinctRounds() {
        return rule instanceof Rule.Schedule schedule ? schedule.steps().size() : 1;
    }

    /**
     * Visits the weights of a round, counted from 0. A product is not expanded in memory.
     *
     * @throws IndexOutOfBoundsException if the plan is a schedule that has no such round
     */
    public void forEachWeight(int round, WeightVisitor visitor) {
        Traffic.forEachWeight(this, round, visitor);
    }

    /** The number of weights in all the {@link #distinctRounds}. */
    public long weightCount() {
        return rule instanceof Rule.Schedule schedule
                ? schedule.steps().stream().mapToLong(List::size).sum()
                : matrix().orElseThrow().weightCount();
    }

    /**
     * What a run sends when it sums {@code width} residues side by side.
     *
     * @throws ArithmeticException if a total is beyond a {@code long}
     */
    public Cost cost(int width) {
        if (width < 0) {
            throw new BadInputException(
                    "The width is " + width + ". Give the number of residues that are summed side by side.");
        }
        return Traffic.cost(this, width);
    }

    /** The most residues that one agent sends to one neighbour in one round, for each residue that is summed. */
    public int widestMessage() {
        return Traffic.widestMessage(this);
    }

    /**
     * The links that the weights use, each from the agent that sends to the one that reads.
     *
     * @throws BadInputException if the plan has more than {@link Topology#MOST_AGENTS} agents
     */
    public Topology links() {
        return Traffic.links(this);
    }

    /**
     * Checks that this is a plan for the network, whose agents may be in another order.
     *
     * @throws BadInputException unless the plan has the network's agents and uses only its links
     */
    public void requireFits(Topology network) {
        Fit.require(this, network);
    }

    /** Plans are equal when all their parts are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plan that
                && goal == that.goal
                && rounds == that.rounds
                && outputScale == that.outputScale
                && field.equals(that.field)
                && method.equals(that.method)
                && Arrays.equals(owners, that.owners)
                && Arrays.equals(inputScale, that.inputScale)
                && Objects.equals(encoding, that.encoding)
                && rule.equals(that.rule)
                && agents.equals(that.agents)
                && labels.equals(that.labels)
                && Objects.equals(maskLinks, that.maskLinks);
    }

    @Override
    public int hashCode() {
        return Objects.hash(field, rule, goal, rounds, outputScale);
    }

    /** For example {@code Plan[average by echo, 11 agents, 5 rounds, mod 151]}. */
    @Override
    public String toString() {
        return "Plan[" + (maskLinks == null ? "" : "private ") + Words.of(goal) + " by " + Words.printable(method)
                + ", " + Words.count(agents.size(), "agent") + ", " + Words.count(rounds, "round") + ", mod "
                + field.prime() + "]";
    }

    /** Collects the parts of a plan. Scales are reduced mod p. */
    public static final class Builder {
        private final PrimeField field;
        private final Rule rule;
        private Names agents;
        private Goal goal = Goal.AVERAGE;
        private String method = "given";
        private int rounds;
        private int[] owners = {};
        private long[] inputScale = {};
        private long outputScale = 1;
        private @Nullable Encoding encoding;
        private @Nullable Topology maskLinks;
        private Map<Integer, String> labels = Map.of();

        private Builder(PrimeField field, Names agents, Rule rule) {
            this.field = field;
            this.agents = agents;
            this.rule = rule;
        }

        /**
         * Replaces the agents' ids, in order.
         *
         * @throws BadInputException if one is listed twice
         */
        public Builder agents(List<String> value) {
            agents = Names.copyOf(value);
            return this;
        }

        /** The agents' labels, by their numbers. */
        public Builder labels(Map<Integer, String> value) {
            labels = Collections.unmodifiableMap(new HashMap<>(value));
            return this;
        }

        /** What the plan claims to reach. */
        public Builder goal(Goal value) {
            goal = value;
            return this;
        }

        /** Names the method for people. The default is {@code given}. */
        public Builder method(String value) {
            method = value;
            return this;
        }

        /** The rounds after which the plan claims that the agents agree. A schedule needs one step for each. */
        public Builder rounds(int value) {
            rounds = value;
            return this;
        }

        /** The agent of each register beyond the first n. */
        public Builder owners(int... value) {
            owners = value.clone();
            return this;
        }

        /** What each agent multiplies its encoded reading by: one value for each agent, or none. */
        public Builder inputScale(long... value) {
            inputScale = Arrays.stream(value).map(field::reduce).toArray();
            return this;
        }

        /** What turns the agreed value into the sum. The default is 1. */
        public Builder outputScale(long value) {
            outputScale = field.reduce(value);
            return this;
        }

        /** The readings that the plan is to sum. */
        public Builder encoding(Encoding value) {
            encoding = value;
            return this;
        }

        /** Makes the plan private, with masks on these links, which are all taken as two-way. */
        public Builder maskLinks(Topology value) {
            maskLinks = value.undirected();
            return this;
        }

        /**
         * The plan, which is well formed but not verified.
         *
         * @throws BadInputException if its parts do not fit together
         */
        public Plan build() {
            int size = agents.size();
            require(size > 0, "it has no agents");
            require(
                    labels.keySet().stream().allMatch(agent -> agent >= 0 && agent < size),
                    "a label belongs to no agent");
            require(rounds >= 0, "its rounds are negative");
            require(
                    Arrays.stream(owners).allMatch(owner -> owner >= 0 && owner < size),
                    "an owner is no agent's number, from 0 to " + (size - 1));
            require(
                    inputScale.length == 0 || inputScale.length == size,
                    "it has " + Words.count(inputScale.length, "input scale") + " for " + Words.count(size, "agent"));
            require(maskLinks == null || maskLinks.size() == size, "its mask links are for another number of agents");
            Plan plan = new Plan(this);
            if (rule instanceof Rule.Schedule schedule) {
                requireFit(schedule, plan.registers());
                return plan;
            }
            if (rule instanceof Rule.Product product) {
                require(owners.length == 0, "a product cannot have further registers");
                for (Plan factor : product.factors()) {
                    require(
                            factor.owners.length == 0 && !(factor.rule instanceof Rule.Schedule),
                            "a factor needs a fixed matrix and one register for each agent");
                }
            }
            Matrix matrix = plan.matrix().orElseThrow();
            require(matrix.field().equals(field), "its weights belong to another prime");
            require(
                    matrix.size() == plan.registers(),
                    "it has " + Words.count(plan.registers(), "register") + ", but weights for " + matrix.size());
            return plan;
        }

        private void requireFit(Rule.Schedule schedule, int registers) {
            require(
                    schedule.steps().size() == rounds,
                    "it has " + Words.count(schedule.steps().size(), "step") + " for " + Words.count(rounds, "round"));
            for (List<Weight> step : schedule.steps()) {
                for (Weight weight : step) {
                    require(
                            Math.min(weight.row(), weight.column()) >= 0
                                    && Math.max(weight.row(), weight.column()) < registers,
                            "a step names a register that does not exist");
                    require(
                            weight.value() >= 0 && weight.value() < field.prime(),
                            "a step has a weight that is no residue");
                }
            }
        }

        private static void require(boolean holds, String fault) {
            if (!holds) {
                throw new BadInputException("The plan is malformed: " + fault + ". Correct it, or design it again.");
            }
        }
    }
}
