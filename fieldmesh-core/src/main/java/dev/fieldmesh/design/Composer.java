package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.classic.Classic;
import dev.fieldmesh.design.classic.Factors;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Designs a network together with its classic plan, as a Kronecker product of small ones. */
final class Composer {

    private static final int MOST_AGENTS = 2_000_000;
    private static final int PRIMES_TRIED = 6;
    private static final int SIZES_NAMED = 3;

    private Composer() {}

    /** Throws a {@link NoAnswerException} that names the nearest sizes if no product has this many agents. */
    static PlannedNetwork compose(int agents, DesignOptions options) {
        if (agents < 2 || agents > MOST_AGENTS) {
            throw new BadInputException(Message.of(Setting.AGENTS, " is " + agents + ".")
                    .withRemedy("Give a number from 2 to " + Words.number(MOST_AGENTS) + "."));
        }
        if (options.method() != Method.AUTO && options.method() != Method.CLASSIC) {
            throw new BadInputException(
                    Message.of(Setting.AGENTS, " is for the method classic, not " + Words.of(options.method()) + ".")
                            .withRemedy("Leave out ", Setting.METHOD, "."));
        }
        Leader.requireWanted(options);
        ClassicWeights.requireSelfLoops(options.withMethod(Method.CLASSIC));
        if (!options.pi().isEmpty() || options.wantsFewestRounds() || options.goal() == Goal.CONSENSUS) {
            throw new BadInputException(Message.of(
                            Setting.AGENTS,
                            " makes an averaging plan, the fastest among its products within ",
                            Setting.MAX_DEGREE,
                            ".")
                    .withRemedy(
                            "Leave out ",
                            Setting.PI,
                            ", ",
                            Setting.FASTEST,
                            ", ",
                            Setting.MAX_SYMBOLS,
                            " and ",
                            Setting.GOAL,
                            "."));
        }
        OptionalInt mostDegree = options.maxDegree();
        Effort effort = options.searchEffort();
        Map<Long, Factors> catalogues = new LinkedHashMap<>();
        for (long prime : primes(agents, options)) {
            PrimeField field = PrimeField.of(prime);
            options.encoding().ifPresent(range -> Capacity.base(field, agents, range.span()));
            Factors factors = new Factors(field, mostDegree, options.seed(), options.threads(), effort);
            catalogues.put(prime, factors);
            Optional<Factors.Product> product = factors.reach(agents);
            if (product.isPresent()) {
                return built(product.get(), options);
            }
        }
        List<Long> tried = catalogues.keySet().stream().sorted().toList();

        throw NoAnswerException.impossible(Message.of(
                        "No product of Fieldmesh's factors has " + Words.count(agents, "agent")
                                + (mostDegree.isPresent()
                                        ? " with at most " + Words.count(mostDegree.getAsInt(), "link") + " each"
                                        : "")
                                + (tried.size() == 1
                                        ? ", mod " + tried.get(0)
                                        : ", mod any of the " + tried.size() + " primes tried")
                                + "."
                                + (tried.size() == 1 && agents % tried.get(0) == 0
                                        ? " The prime must not divide the number of agents."
                                        : ""))
                .withRemedy(
                        nearest(agents, catalogues, options),
                        "\nAny connected network of " + Words.number(agents) + " agents averages with ",
                        Setting.METHOD.to(Method.ECHO),
                        " or fold."));
    }

    /** A prime above n can sum readings, so those come first; smaller ones have more factors. */
    private static long[] primes(int agents, DesignOptions options) {
        if (options.field().isPresent()) {
            return new long[] {options.field().get().prime()};
        }
        OptionalLong fitting = options.fittingPrime(agents);
        long first = Math.max(Capacity.smallestPrime(agents, BigInteger.ONE), fitting.orElse(0));
        return LongStream.concat(upward(first), fitting.isPresent() ? LongStream.empty() : upward(2))
                .distinct()
                .toArray();
    }

    private static LongStream upward(long first) {
        return LongStream.iterate(first, prime -> prime == Primes.LARGEST ? prime : Primes.above(prime))
                .limit(PRIMES_TRIED);
    }

    /** Names only sizes that asking for will yield: by the small primes, which every size tries, or by a named prime. */
    private static Message nearest(int agents, Map<Long, Factors> catalogues, DesignOptions options) {
        boolean free = options.field().isEmpty() && options.fittingPrime(agents).isEmpty();
        List<Long> primes = free
                ? upward(2).boxed().toList()
                : List.of(catalogues.keySet().iterator().next());
        IntPredicate reached = size -> primes.stream()
                .map(catalogues::get)
                .anyMatch(factors -> factors.reach(size).isPresent());
        List<Integer> sizes = IntStream.concat(
                        IntStream.iterate(agents - 1, size -> size >= 2, size -> size - 1)
                                .filter(reached)
                                .limit(SIZES_NAMED),
                        IntStream.rangeClosed(agents + 1, Math.min(MOST_AGENTS, 2 * agents + Factors.SMALL))
                                .filter(reached)
                                .limit(SIZES_NAMED))
                .sorted()
                .boxed()
                .toList();
        return sizes.isEmpty()
                ? Message.of("Nor has any near that size; raise ", Setting.MAX_DEGREE, ".")
                : Message.of(
                        "The nearest sizes that can be reached",
                        free ? "" : Message.of(" with ", Setting.PRIME.to(primes.get(0))),
                        ": " + sizes.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
    }

    private static PlannedNetwork built(Factors.Product product, DesignOptions options) {
        List<Plan> factors = product.plans();
        Plan plan = factors.size() == 1 ? factors.get(0) : Composition.of(factors);
        TopologyBuilder links = Topology.builder(plan.agents());
        plan.forEachWeight(0, (row, column, weight) -> {
            if (row != column) {
                links.link(row, column, false);
            }
        });
        Topology network = links.build();
        MeasuredNetwork measured =
                new MeasuredNetwork(network, Effort.unlimited().reportingTo(options.effort()::report));
        List<Message> remarks = new ArrayList<>();
        remarks.add(Message.of(
                factors.size() == 1 ? "The one factor is " : "The factors are ",
                String.join(" x ", product.names()),
                "."));
        remarks.add(Message.of("The network has " + Words.count(network.linkCount(), "link") + ", at most "
                + IntStream.range(0, network.size()).map(network::degree).max().orElseThrow() + " at one agent."));
        Classic.smallPrimeRemark(plan).ifPresent(remarks::add);
        return Designer.verified(new Proposal(plan, List.of(), remarks, false), measured, options);
    }
}
