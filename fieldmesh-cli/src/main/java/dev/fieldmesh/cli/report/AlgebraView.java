package dev.fieldmesh.cli.report;

import dev.fieldmesh.analysis.Algebra;
import dev.fieldmesh.analysis.Cycles;
import dev.fieldmesh.analysis.InverseRecursion;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The characteristic polynomial, and if {@code full} the paper's other tests, with the recursion's states for {@code alpha}. */
public record AlgebraView(Algebra algebra, boolean full, long alpha) {
    private static final int MOST_STATES = 125;
    private static final int MOST_LENGTHS = 20;

    public List<String> text() {
        Polynomial polynomial = algebra.characteristicPolynomial();
        PrimeField field = polynomial.field();
        int size = polynomial.degree();
        String factored = algebra.factors().stream().map(Factor::toString).collect(Collectors.joining(" "));
        if (!full) {
            return List.of("Characteristic polynomial: " + factored);
        }
        Optional<InverseRecursion> recursion = algebra.inverseRecursion();
        List<String> lines = new ArrayList<>(
                recursion.isPresent()
                        ? List.of()
                        : List.of("The three tests ask for rows that sum to 1, which these do not."));
        Function<Boolean, String> mark = holds -> recursion.isEmpty() ? ":" : holds ? ": passes" : ": fails";
        lines.add("Characteristic polynomial"
                + mark.apply(polynomial.equals(Polynomial.of(field, -1, 1).shifted(size - 1))));
        lines.add("  " + factored);
        recursion.ifPresent(sets -> {
            lines.add("Inverse recursion" + mark.apply(sets.showsConsensus()));
            lines.add("  sizes "
                    + sets.dimensions().stream()
                            .map(dimension -> power(field, dimension))
                            .collect(Collectors.joining(", "))
                    + "; consensus needs " + power(field, size - 1));
            states().ifPresent(states -> {
                lines.add("  the states that reach all " + field.reduce(alpha) + ":");
                int each = Math.max(
                        1,
                        80 / (VerdictView.vector(states.get(states.size() - 1)).length() + 1));
                for (int i = 0; i < states.size(); i += each) {
                    lines.add("    "
                            + states.subList(i, Math.min(i + each, states.size())).stream()
                                    .map(VerdictView::vector)
                                    .collect(Collectors.joining(" ")));
                }
            });
        });
        int onCycles = size
                - (int) IntStream.iterate(0, power -> polynomial.coefficient(power) == 0, power -> power + 1)
                        .count();
        Cycles cycles = algebra.cycles();
        lines.add("Transition graph"
                + mark.apply(
                        cycles instanceof Cycles.Counted counted
                                ? counted.total().equals(BigInteger.valueOf(field.prime()))
                                : onCycles == 1));
        lines.add("  " + power(field, onCycles) + " of " + power(field, size) + " states lie on cycles"
                + (recursion.isPresent() ? "; consensus needs exactly " + field.prime() + " cycles" : ""));
        if (cycles instanceof Cycles.Counted counted) {
            counted.countByLength().entrySet().stream()
                    .limit(MOST_LENGTHS)
                    .forEach(entry ->
                            lines.add("  " + shortened(entry.getValue()) + " of length " + shortened(entry.getKey())));
            if (counted.countByLength().size() > MOST_LENGTHS) {
                lines.add("  and " + Phrases.count(counted.countByLength().size() - MOST_LENGTHS, "more length")
                        + ", in full with --json");
            }
        } else {
            lines.add("  " + ((Cycles.Unknown) cycles).reason());
        }
        Map<Integer, Long> blocks = algebra.jordanBlocksAtZero().stream()
                .collect(Collectors.groupingBy(block -> block, LinkedHashMap::new, Collectors.counting()));
        lines.add("Jordan blocks at 0: "
                + (blocks.isEmpty()
                        ? "none"
                        : blocks.entrySet().stream()
                                .map(entry -> entry.getValue() + " of size " + entry.getKey())
                                .collect(Collectors.joining(", "))));
        return lines;
    }

    public JsonObject json() {
        Polynomial polynomial = algebra.characteristicPolynomial();
        JsonObject json = new JsonObject().put("characteristic_polynomial", coefficients(polynomial));
        if (!full) {
            return json;
        }
        Cycles cycles = algebra.cycles();
        JsonObject counts = new JsonObject();
        if (cycles instanceof Cycles.Counted counted) {
            counted.countByLength().forEach((length, count) -> counts.put(length.toString(), count));
        }
        return json.put("jordan_blocks", algebra.jordanBlocksAtZero())
                .put("cycles", cycles instanceof Cycles.Counted ? counts : null)
                .put("cycles_missing", cycles instanceof Cycles.Unknown unknown ? unknown.reason() : null)
                .put(
                        "elementary_divisors",
                        algebra.elementaryDivisors().stream()
                                .map(Factor::toString)
                                .toList())
                .put("recursion_sizes", algebra.inverseRecursion().map(InverseRecursion::sizes))
                .put("recursion_states", states());
    }

    /** The last set of the recursion in order, if it is small. */
    private Optional<List<List<Long>>> states() {
        Comparator<List<Long>> order = Comparator.comparing(
                state -> state.stream().mapToLong(Long::longValue).toArray(), Arrays::compare);
        return algebra.inverseRecursion()
                .map(sets -> sets.states(alpha, Integer.MAX_VALUE)
                        .limit(MOST_STATES + 1)
                        .sorted(order)
                        .toList())
                .filter(states -> states.size() <= MOST_STATES);
    }

    private static List<Long> coefficients(Polynomial polynomial) {
        return IntStream.rangeClosed(0, polynomial.degree())
                .mapToObj(i -> polynomial.coefficient(polynomial.degree() - i))
                .toList();
    }

    private static String power(PrimeField field, int exponent) {
        return exponent <= 1 || Math.pow((double) field.prime(), exponent) < 1e6
                ? BigInteger.valueOf(field.prime()).pow(exponent).toString()
                : field.prime() + "^" + exponent;
    }

    private static String shortened(BigInteger value) {
        return value.bitLength() < 200 ? value.toString() : "about " + new BigDecimal(value).round(new MathContext(4));
    }
}
