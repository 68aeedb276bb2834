package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Finds a classic averaging plan for a network in which all reach all, or proves that there is none. */
public final class Classic {
    /** A plan, and what else was established. */
    public record Finding(Plan plan, List<Message> remarks) {}

    /**
     * What is wanted.
     *
     * @param lowerBound no plan can take fewer rounds
     */
    public record Request(
            boolean fastest, java.util.function.IntSupplier lowerBound, long seed, int threads, Effort effort) {}

    private static final Message MORE_TIME = Message.of("Allow more time with ", Setting.TIME_LIMIT, ".");
    private static final double FIRST_BUDGET = 2e7;
    private static final double GROWTH = 3;
    private static final int FIRST_PRIMES = 4;
    /** Each search may hold a large table, and larger primes are only harder. */
    private static final int MOST_OPEN = 6;

    private final Topology network;
    private final Request request;
    private final Workers workers;
    /** The primes that have been searched and not ruled out. */
    private final NavigableMap<Long, Search> open = new TreeMap<>();
    /** The primes for which no weights exist, each with its proof. */
    private final NavigableMap<Long, String> ruledOut = new TreeMap<>();

    public Classic(Topology network, Request request) {
        this.network = network;
        this.request = request;
        workers = new Workers(request.threads, request.effort);
    }

    /** The plan for one prime. Throws a {@link NoAnswerException} with the proof, or with what was covered. */
    public Finding at(long prime) {
        Theorems.against(network, prime).ifPresent(reason -> {
            throw impossible("mod " + prime, reason);
        });
        Optional<Plan> closed = closedForm(prime);
        if (closed.isPresent()) {
            return finish(closed.get(), FIRST_BUDGET);
        }
        Search.obstacle(network, prime).ifPresent(reason -> {
            throw gaveUp(Message.of("No closed form fits, and " + reason + "."));
        });
        for (double budget = FIRST_BUDGET; !request.effort.exhausted(); budget *= GROWTH) {
            Optional<Finding> finding = advance(prime, budget);
            if (finding.isPresent()) {
                return finding.get();
            }
            if (ruledOut.containsKey(prime)) {
                throw impossible("mod " + prime, ruledOut.firstEntry().getValue());
            }
        }
        throw gaveUp(covered());
    }

    /**
     * Walks the primes upward. One prime can take for ever, so the walk returns to the undecided ones with a growing
     * budget, of which the smaller get more.
     */
    public Finding from(long first) {
        Theorems.againstEveryPrime(network).ifPresent(reason -> {
            throw impossible("for any prime", reason);
        });
        long next = first;
        while (network.size() % next == 0) {
            ruledOut.put(next, Theorems.against(network, next).orElseThrow());
            next = Primes.above(next);
        }
        Optional<Plan> closed = closedForm(next);
        if (closed.isPresent()) {
            return finish(closed.get(), FIRST_BUDGET);
        }
        OptionalLong closedFormPrime = primeWithRootsOfUnity(next);
        long end = Search.obstacle(network, next).isPresent() ? 0 : closedFormPrime.orElse(SmallField.LIMIT);
        for (double budget = FIRST_BUDGET; !request.effort.exhausted(); budget *= GROWTH) {
            int rank = 0;
            for (long prime = open.isEmpty() ? next : open.firstKey();
                    prime < Math.min(end, SmallField.LIMIT)
                            && rank < (budget == FIRST_BUDGET ? FIRST_PRIMES : MOST_OPEN)
                            && !request.effort.exhausted();
                    prime = Primes.above(prime)) {
                next = Math.max(next, Primes.above(prime));
                Optional<Finding> finding = advance(prime, budget / (1 << rank));
                if (finding.isPresent()) {
                    return finding.get();
                }
                rank += open.containsKey(prime) ? 1 : 0;
            }
            if (closedFormPrime.isPresent() || open.isEmpty()) {
                break;
            }
        }
        if (closedFormPrime.isPresent()) {
            return finish(closedForm(closedFormPrime.getAsLong()).orElseThrow(), FIRST_BUDGET);
        }
        throw gaveUp(Search.obstacle(network, next)
                .filter(reason -> end == 0)
                .map(reason -> Message.of("No closed form fits, and " + reason + "."))
                .orElseGet(this::covered)
                .withRemedy(
                        first > Primes.above(network.size()) && network.size() <= Search.MOST_AGENTS
                                ? Message.of(
                                        "Small primes are far easier: from ",
                                        Setting.PRIME.to(Primes.above(network.size())),
                                        " up, readings are summed digit by digit.")
                                : ""));
    }

    /** The fewest rounds that any method needs. */
    public int lowerBound() {
        return request.lowerBound.getAsInt();
    }

    private Optional<Plan> closedForm(long prime) {
        PrimeField field = PrimeField.of(prime);
        return ClosedForms.equalWeights(network, field).or(() -> ClosedForms.rootsOfUnity(network, field));
    }

    /** The first prime from {@code least} for which an agent that is linked to all gives a closed form. */
    private OptionalLong primeWithRootsOfUnity(long least) {
        int size = network.size();
        return ClosedForms.hub(network).isEmpty()
                ? OptionalLong.empty()
                : LongStream.iterate(
                                least + Math.floorMod(1 - least, size),
                                value -> value <= Primes.LARGEST,
                                value -> value + size)
                        .filter(Primes::isSupported)
                        .findFirst();
    }

    private Search search(long prime) {
        // Measured before the search in any case, since afterwards no time may be left.
        int bound = lowerBound();
        int enough = request.fastest ? bound : network.size();
        return open.computeIfAbsent(
                prime, key -> new Search(network, Goal.AVERAGE, prime, new Tally(enough, false), request.seed));
    }

    /** Gives one prime a turn, which finds a plan, rules the prime out or leaves it open. */
    private Optional<Finding> advance(long prime, double budget) {
        Theorems.against(network, prime).ifPresent(reason -> ruledOut.put(prime, reason));
        if (ruledOut.containsKey(prime)) {
            return Optional.empty();
        }
        Search search = search(prime);
        search.advance(budget, workers);
        if (search.tally().found()) {
            return Optional.of(finish(plan(prime, search.tally()), budget * GROWTH));
        }
        if (search.finished()) {
            ruledOut.put(
                    prime,
                    "a finished search ruled out all " + search.extent() + " matrices whose rows and columns sum to 1");
            open.remove(prime);
        }
        return Optional.empty();
    }

    private Finding finish(Plan first, double firstBudget) {
        long prime = first.field().prime();
        List<Message> remarks = new ArrayList<>();
        Plan plan = request.fastest ? fastest(first, firstBudget, remarks) : first;
        if (!ruledOut.headMap(prime).isEmpty()) {
            remarks.add(Message.of("No classic weights exist mod "
                    + listed(ruledOut.headMap(prime).keySet()) + "."));
        }
        if (!open.headMap(prime).isEmpty()) {
            remarks.add(Message.of("The search left open whether any exist mod "
                    + listed(open.headMap(prime).keySet()) + "."));
        }
        smallPrimeRemark(plan).ifPresent(remarks::add);
        return new Finding(plan, remarks);
    }

    /** A warning for an averaging plan whose prime is too small for any readings. */
    public static Optional<Message> smallPrimeRemark(Plan plan) {
        int size = plan.agents().size();
        return plan.field().prime() > size
                ? Optional.empty()
                : Optional.of(Message.of(
                                "These weights give the sum mod " + plan.field().prime()
                                        + " only. Readings need a prime above " + Words.number(size) + ";")
                        .withRemedy("ask for one with ", Setting.PRIME, " or ", Setting.RANGE, "."));
    }

    /** Searches on for fewer rounds, and remarks on whether the result is proved fastest. */
    private Plan fastest(Plan first, double firstBudget, List<Message> remarks) {
        long prime = first.field().prime();
        Plan plan = first;
        Optional<String> obstacle = Search.obstacle(network, prime);
        Message verdict = Message.of("Not proved fastest: " + obstacle.orElse("") + ".");
        if (plan.rounds() > lowerBound() && obstacle.isEmpty()) {
            Search search = search(prime);
            for (double budget = firstBudget;
                    !search.finished() && !search.tally().satisfied() && !request.effort.exhausted();
                    budget *= GROWTH) {
                search.advance(budget, workers);
            }
            plan = search.tally().rounds() < plan.rounds() ? plan(prime, search.tally()) : plan;
            verdict = search.finished()
                    ? Message.of("Proved fastest mod " + prime + ": a finished search of all " + search.extent()
                            + " matrices found none with fewer rounds.")
                    : Message.of("Not proved fastest: " + search.coverage() + ".")
                            .withRemedy(MORE_TIME);
        }
        remarks.add(
                plan.rounds() <= lowerBound()
                        ? Message.of("Proved fastest: no method can average in fewer rounds than the diameter.")
                        : verdict);
        return plan;
    }

    private Plan plan(long prime, Tally tally) {
        int size = network.size();
        long[][] rows = new long[size][size];
        for (int cell = 0; cell < size * size; cell++) {
            rows[cell / size][cell % size] = tally.best()[cell];
        }
        return ClosedForms.plan(network, SparseMatrix.of(PrimeField.of(prime), rows), tally.rounds());
    }

    private Message covered() {
        StringBuilder text = new StringBuilder();
        if (!ruledOut.isEmpty()) {
            text.append("None exist mod ").append(listed(ruledOut.keySet())).append(". ");
        }
        if (!open.isEmpty()) {
            text.append("Mod " + open.firstKey() + ", "
                    + open.firstEntry().getValue().coverage() + ". ");
        }
        if (open.size() > 1) {
            text.append("Also undecided: mod "
                    + listed(open.tailMap(open.firstKey(), false).keySet()) + ". ");
        }
        return Message.of(text.toString().strip()).withRemedy(MORE_TIME);
    }

    private static String listed(Set<Long> primes) {
        List<Long> all = List.copyOf(primes);
        return Words.list(all.size(), i -> all.get(i).toString());
    }

    private static NoAnswerException impossible(String where, String reason) {
        return NoAnswerException.impossible("No classic averaging weights exist " + where + ": " + reason + ".");
    }

    private static NoAnswerException gaveUp(Message covered) {
        return NoAnswerException.gaveUp(
                Message.of("Gave up looking for classic averaging weights, though some may exist. ", covered));
    }

    /** The best plan that a short search of fixed length finds. */
    Optional<Plan> searchBriefly(long prime) {
        if (Theorems.against(network, prime).isPresent()
                || Search.obstacle(network, prime).isPresent()) {
            return Optional.empty();
        }
        Search search = search(prime);
        search.advance(GROWTH * FIRST_BUDGET, workers);
        request.effort.checkpoint("searching for factors", 0, 0);
        return search.tally().found() ? Optional.of(plan(prime, search.tally())) : Optional.empty();
    }
}
