package dev.fieldmesh.baseline;

import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.Design;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.classic.ClosedForms;
import dev.fieldmesh.design.internal.Designer;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Cost;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.Summation;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** Designs and runs the finite-field methods as {@code average} does, and checks each result against the plain sum. */
final class FieldMethods {
    /** In weights times rounds. Only fold and classic can take so many more rounds than echo as to need a limit. */
    private static final double MOST_WORK = 5e9;

    private final Topology network;
    private final Averaging averaging;
    private final ReferenceReadings sample;
    private final CompareOptions terms;

    FieldMethods(Topology network, Averaging averaging, ReferenceReadings sample, CompareOptions terms) {
        this.network = network;
        this.averaging = averaging;
        this.sample = sample;
        this.terms = terms;
    }

    Contender run(Method method) {
        return contender(method, Designer.design(network, options(method), OptionalLong.of(averaging.smallestPrime())));
    }

    /**
     * A closed form does not race the clock. A search gets a glance at the readings' own prime, and most of its time
     * for the smallest primes that can sum them digit by digit, where it succeeds far sooner.
     */
    Contender classic() {
        if (hasClosedForm()) {
            return run(Method.CLASSIC);
        }
        if (terms.prime().isPresent()) {
            return contender(Method.CLASSIC, classic(terms.prime().getAsLong(), terms.searchTime()));
        }
        Duration glance = terms.searchTime().dividedBy(4);
        Design design = classic(averaging.smallestPrime(), glance);
        return contender(
                Method.CLASSIC,
                design instanceof Design.GaveUp
                        ? classic(
                                Primes.above(network.size()), terms.searchTime().minus(glance))
                        : design);
    }

    private boolean hasClosedForm() {
        return ClosedForms.hub(network).isPresent()
                || ClosedForms.equalWeights(network, PrimeField.of(terms.prime().orElseGet(averaging::smallestPrime)))
                        .isPresent();
    }

    private Design classic(long firstPrime, Duration time) {
        return Designer.design(network, options(Method.CLASSIC).withTimeLimit(time), OptionalLong.of(firstPrime));
    }

    private DesignOptions options(Method method) {
        DesignOptions options = DesignOptions.defaults()
                .withMethod(method)
                .withSeed(terms.seed())
                .withEffort(terms.effort());
        return terms.prime().isPresent() ? options.withPrime(terms.prime().getAsLong()) : options;
    }

    private Contender contender(Method method, Design design) {
        String name = Words.of(method);
        if (design instanceof Design.Impossible impossible) {
            return Contender.notRun(name, true, withoutAdvice(impossible.reason()));
        }
        if (design instanceof Design.GaveUp gaveUp) {
            return Contender.notRun(name, true, withoutAdvice(gaveUp.reason()));
        }
        Plan plan = design.orElseThrow().plan();
        if ((method == Method.FOLD || method == Method.CLASSIC)
                && (double) plan.rounds() * Plans.weightCount(plan) > MOST_WORK) {
            return Contender.notRun(
                    name,
                    true,
                    "Its plan takes " + Words.count(plan.rounds(), "round")
                            + ", too many to simulate on so large a network.");
        }
        Averages result = averaging.run(plan, Summation.inMemory(), terms.effort());
        for (int column = 0; column < sample.columns(); column++) {
            Average found = result.columns().get(column);
            if (found.sum().compareTo(sample.sum(column)) != 0
                    || found.weight().compareTo(sample.totalWeight(column)) != 0) {
                throw new IllegalStateException(
                        "The method " + name + " missed the sum of " + Words.quote(found.name()) + ".");
            }
        }
        int width = averaging.codec(plan.field()).width();
        long registerBits = (long) width * plan.field().bits();
        Cost cost = result.cost();
        return Contender.finished(
                name,
                true,
                "Mod " + plan.field().prime() + "; " + Words.count(width, "residue") + " of "
                        + Words.count(plan.field().bits(), "bit") + " in a register.",
                new Usage(
                        cost.rounds(),
                        cost.messages(),
                        cost.bits(),
                        mostSymbols(plan) * registerBits,
                        mostRegisters(plan) * registerBits,
                        0,
                        List.of()));
    }

    /** Leaves out the advice to take another method or prime, which is for those who design a plan. */
    private static String withoutAdvice(String reason) {
        return Arrays.stream(reason.split("(?<=\\.)\\s+"))
                .filter(sentence -> !sentence.contains("--method") && !sentence.contains("--prime"))
                .collect(Collectors.joining(" "));
    }

    private static long mostSymbols(Plan plan) {
        long[] symbols = new long[plan.agents().size()];
        int repeats = plan.rule() instanceof Rule.Schedule ? 1 : plan.rounds();
        for (int pattern = 0; pattern < Plans.patterns(plan); pattern++) {
            for (long pair : Plans.sent(plan, pattern)) {
                symbols[plan.owner((int) pair)] += repeats;
            }
        }
        return Arrays.stream(symbols).max().orElseThrow();
    }

    private static int mostRegisters(Plan plan) {
        int[] registers = new int[plan.agents().size()];
        for (int register = 0; register < plan.registers(); register++) {
            registers[plan.owner(register)]++;
        }
        return Arrays.stream(registers).max().orElseThrow();
    }
}
