package dev.fieldmesh.analysis;

import dev.fieldmesh.linalg.SparseMatrix;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Everything about a small matrix, found by visiting every state. */
final class StateSpace {
    final int[] next;
    private final long prime;
    private final int size;

    StateSpace(SparseMatrix matrix) {
        prime = matrix.field().prime();
        size = matrix.size();
        next = IntStream.range(0, (int) Math.round(Math.pow(prime, size)))
                .map(state -> number(matrix.times(digits(state))))
                .toArray();
    }

    int number(long[] state) {
        return (int) IntStream.range(0, size)
                .mapToLong(i -> state[size - 1 - i])
                .reduce(0, (high, digit) -> high * prime + digit);
    }

    long[] digits(int state) {
        return LongStream.iterate(state, rest -> rest / prime)
                .limit(size)
                .map(rest -> rest % prime)
                .toArray();
    }

    boolean agrees(int state) {
        return Arrays.stream(digits(state)).distinct().count() == 1;
    }

    int after(int state, int rounds) {
        return rounds == 0 ? state : after(next[state], rounds - 1);
    }

    int period(int state) {
        int onCycle = after(state, size);
        int period = 1;
        for (int at = next[onCycle]; at != onCycle; at = next[at]) {
            period++;
        }
        return period;
    }

    /** The round from which a state stays agreed, or -1. */
    int agreedAt(int state) {
        int from = 0;
        for (int round = 0, at = state, end = size + period(state); round <= end; round++, at = next[at]) {
            from = agrees(at) ? from : round + 1;
        }
        return from > size ? -1 : from;
    }

    SortedMap<BigInteger, BigInteger> cycles() {
        SortedMap<BigInteger, BigInteger> cycles = new TreeMap<>();
        IntStream.range(0, next.length)
                .map(state -> after(state, size))
                .distinct()
                .forEach(state -> cycles.merge(BigInteger.valueOf(period(state)), BigInteger.ONE, BigInteger::add));
        cycles.replaceAll((length, states) -> states.divide(length));
        return cycles;
    }
}
