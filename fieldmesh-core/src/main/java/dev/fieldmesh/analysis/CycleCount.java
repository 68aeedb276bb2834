package dev.fieldmesh.analysis;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.internal.Orders;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Counts cycles without visiting a state. The space is a sum of one part for each elementary divisor Q^m. There,
 * p^(di) - p^(d(i-1)) states have the order of Q^i as their period, for Q of degree d. A state's period is the least
 * common multiple of those of its parts.
 */
final class CycleCount {
    private static final int MOST_LENGTHS = 5000;

    private CycleCount() {}

    static Cycles of(List<Factor> elementaryDivisors, Effort effort) {
        Orders orders = new Orders(effort);
        Map<BigInteger, BigInteger> states = Map.of(BigInteger.ONE, BigInteger.ONE);
        for (Factor divisor : elementaryDivisors) {
            Polynomial irreducible = divisor.irreducible();
            if (irreducible.coefficient(0) == 0) {
                continue;
            }
            effort.checkpoint("finding cycle lengths", states.size(), 0);
            BigInteger base = BigInteger.valueOf(irreducible.field().prime()).pow(irreducible.degree());
            Map<BigInteger, BigInteger> part = new HashMap<>(Map.of(BigInteger.ONE, BigInteger.ONE));
            for (int power = 1; power <= divisor.exponent(); power++) {
                Optional<BigInteger> order = orders.of(irreducible, power);
                if (order.isEmpty()) {
                    return new Cycles.Unknown("The cycle lengths are missing: they need the prime factors of "
                            + irreducible.field().prime() + "^" + irreducible.degree()
                            + " - 1, which is too large to factor.");
                }
                part.merge(order.get(), base.pow(power).subtract(base.pow(power - 1)), BigInteger::add);
            }
            Map<BigInteger, BigInteger> combined = new HashMap<>();
            states.forEach((period, count) -> part.forEach((other, times) ->
                    combined.merge(Orders.leastCommonMultiple(period, other), count.multiply(times), BigInteger::add)));
            if (combined.size() > MOST_LENGTHS) {
                return new Cycles.Unknown("The cycle lengths are missing: there are more than "
                        + Words.number(MOST_LENGTHS) + " different ones.");
            }
            states = combined;
        }
        SortedMap<BigInteger, BigInteger> cycles = new TreeMap<>();
        states.forEach((period, count) -> cycles.put(period, count.divide(period)));
        return new Cycles.Counted(cycles);
    }
}
