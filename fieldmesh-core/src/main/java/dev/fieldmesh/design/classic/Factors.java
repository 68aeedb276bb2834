package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses small classic averaging plans whose Kronecker product has a wanted number of agents. */
public final class Factors {
    /** Without a limit on the degree, no factor's agents hear more than this many values. Also the largest searched. */
    public static final int SMALL = 16;

    /** Products with more weights are not considered, since their networks must be built. */
    public static final long MOST_WEIGHTS = 20_000_000;

    /** How many agents one agent hears, sends to and does both with, itself included; and 1 if it hears itself. */
    private record Profile(long hears, long sends, long both, long self) {
        Profile times(Profile other) {
            return new Profile(hears * other.hears, sends * other.sends, both * other.both, self * other.self);
        }

        long degree() {
            return hears + sends - both - self;
        }
    }

    /** A factor, whose plan is built only if it is chosen. Its profiles include those of its busiest agents. */
    private record Factor(
            String name, int size, int rounds, long weights, Set<Profile> profiles, Supplier<Plan> plan) {}

    /** A product of factors. */
    public static final class Product {
        private final List<Factor> factors;
        private final Set<Profile> profiles;
        private final long weights;
        private final int rounds;
        private final long degree;

        private Product(List<Factor> factors, Set<Profile> profiles, long weights, int rounds) {
            this.factors = factors;
            this.profiles = profiles;
            this.weights = weights;
            this.rounds = rounds;
            degree = profiles.stream().mapToLong(Profile::degree).max().orElseThrow();
        }

        private Product times(Factor factor) {
            return new Product(
                    Stream.concat(factors.stream(), Stream.of(factor)).toList(),
                    profiles.stream()
                            .flatMap(own -> factor.profiles.stream().map(own::times))
                            .collect(Collectors.toSet()),
                    weights * factor.weights,
                    Math.max(rounds, factor.rounds));
        }

        public List<String> names() {
            return factors.stream().map(Factor::name).toList();
        }

        public List<Plan> plans() {
            return factors.stream().map(factor -> factor.plan.get()).toList();
        }
    }

    private static final Product EMPTY = new Product(List.of(), Set.of(new Profile(1, 1, 1, 1)), 1, 0);
    private static final double MOST_MATRICES_OF_A_SIDE = 1e5;

    private final PrimeField field;
    private final OptionalInt mostDegree;
    private final Classic.Request request;
    private final Comparator<Product> preference;
    private final Map<Integer, List<Factor>> bySize = new HashMap<>();
    private @Nullable Product best;

    /** Prefers the fewest rounds within {@code mostDegree}; without one, the lowest degree. */
    public Factors(PrimeField field, OptionalInt mostDegree, long seed, int threads, Effort effort) {
        this.field = field;
        this.mostDegree = mostDegree;
        request = new Classic.Request(true, () -> 1, seed, threads, effort);
        Comparator<Product> byRounds = Comparator.comparingInt(product -> product.rounds);
        Comparator<Product> byDegree = Comparator.comparingLong(product -> product.degree);
        preference = (mostDegree.isPresent() ? byRounds.thenComparing(byDegree) : byDegree.thenComparing(byRounds))
                .thenComparingLong(product -> product.weights);
    }

    /** The best product with this many agents, at least 2. */
    public Optional<Product> reach(int agents) {
        best = null;
        if (agents % field.prime() != 0 && hasOnlySmallDivisors(agents)) {
            List<Factor> candidates = IntStream.rangeClosed(1, (int) Math.sqrt(agents))
                    .filter(divisor -> agents % divisor == 0)
                    .flatMap(divisor -> IntStream.of(divisor, agents / divisor))
                    .filter(size -> size > 1)
                    .distinct()
                    .boxed()
                    .sorted(Comparator.reverseOrder())
                    .flatMap(size -> bySize.computeIfAbsent(size, this::ofSize).stream())
                    .toList();
            extend(EMPTY, agents, candidates);
        }
        return Optional.ofNullable(best);
    }

    /** A prime size above {@link #SMALL} has only the complete network, so most sizes are settled at once. */
    private boolean hasOnlySmallDivisors(int agents) {
        long largest = Math.max(SMALL, mostDegree.orElse(0) + 1L);
        int rest = agents;
        for (int divisor = 2; divisor <= largest && divisor * divisor <= rest; divisor++) {
            while (rest % divisor == 0) {
                rest /= divisor;
            }
        }
        return rest <= largest;
    }

    /** Branch and bound. Candidates are taken in the order of the list, so each product is tried once. */
    private void extend(Product product, int left, List<Factor> candidates) {
        request.effort().checkpoint("choosing factors", 0, 0);
        // A further factor lowers neither the degree, the rounds nor the weights.
        if (product.degree > mostDegree.orElse(Integer.MAX_VALUE)
                || (double) product.weights * left > MOST_WEIGHTS
                || (best != null && preference.compare(product, best) >= 0)) {
            return;
        }
        if (left == 1) {
            best = product;
        }
        for (int i = 0; i < candidates.size(); i++) {
            Factor factor = candidates.get(i);
            if (left % factor.size == 0) {
                extend(product.times(factor), left / factor.size, candidates.subList(i, candidates.size()));
            }
        }
    }

    private List<Factor> ofSize(int size) {
        List<Factor> factors = new ArrayList<>();
        for (int rounds = 1; 1L << rounds <= size; rounds++) {
            long base = Math.round(Math.pow(size, 1.0 / rounds));
            if (Math.round(Math.pow((double) base, rounds)) == size
                    && (mostDegree.isPresent() || base <= SMALL)
                    && size * base <= MOST_WEIGHTS) {
                String name = rounds == 1 ? "complete:" + size : "debruijn:" + base + "x" + rounds;
                Profile busiest = rounds == 1
                        ? new Profile(base, base, base, 1)
                        : new Profile(base, base, rounds == 2 ? 1 : 0, 0);
                factors.add(new Factor(
                        name,
                        size,
                        rounds,
                        size * base,
                        Set.of(busiest),
                        () -> ClosedForms.equalWeights(Generators.of(name), field)
                                .orElseThrow()));
            }
        }
        if (size >= 3
                && size <= SMALL
                && Math.pow((double) field.prime(), (size - 2) / 2.0) <= MOST_MATRICES_OF_A_SIDE) {
            searched(Generators.of("ring:" + size), "ring:" + size).ifPresent(factors::add);
            if (size >= 5) {
                searched(ladder(size), "a ladder of " + size).ifPresent(factors::add);
            }
        }
        return factors;
    }

    /** Two rails with rungs, closed at one end by a last agent if the size is odd. No agent has more than 3 links. */
    private static Topology ladder(int size) {
        TopologyBuilder builder = Topology.builder(Names.numbered(0, size));
        for (int agent = 0; agent < size; agent++) {
            builder.link(agent, (agent + 1) % size, false);
            if (agent > 0 && 2 * agent + 2 < size) {
                builder.link(agent, size - 1 - agent, false);
            }
        }
        return builder.build();
    }

    private Optional<Factor> searched(Topology network, String name) {
        return new Classic(network, request).searchBriefly(field.prime()).map(plan -> {
            long[][] rows = plan.matrix().orElseThrow().expanded().toRows();
            Set<Profile> profiles = IntStream.range(0, rows.length)
                    .mapToObj(i -> new Profile(
                            IntStream.range(0, rows.length)
                                    .filter(j -> rows[i][j] != 0)
                                    .count(),
                            IntStream.range(0, rows.length)
                                    .filter(j -> rows[j][i] != 0)
                                    .count(),
                            IntStream.range(0, rows.length)
                                    .filter(j -> rows[i][j] != 0 && rows[j][i] != 0)
                                    .count(),
                            rows[i][i] == 0 ? 0 : 1))
                    .collect(Collectors.toSet());
            return new Factor(name, rows.length, plan.rounds(), plan.weightCount(), profiles, () -> plan);
        });
    }
}
