package dev.fieldmesh.analysis;

import dev.fieldmesh.linalg.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The plain twin of switching and delays: it keeps the last few states, the newest first, and stacks no matrix. */
record History(List<SparseMatrix> matrices, List<Delay> delays) {
    /** A run that has come back to an earlier state and place in the order, and so is known for ever. */
    record Lasso(List<List<Long>> states, int loopStart) {
        List<Long> at(int round) {
            return states.get(
                    round < loopStart ? round : loopStart + (round - loopStart) % (states.size() - loopStart));
        }

        /** The round from which the agents stay agreed, or -1. */
        int agreedAt() {
            int from = after(IntStream.range(0, states.size()).filter(round -> !agrees(at(round))));
            return from > loopStart ? -1 : from;
        }

        int period() {
            return IntStream.iterate(1, period -> period + 1)
                    .filter(period -> entry(period) <= loopStart)
                    .findFirst()
                    .orElseThrow();
        }

        int entry(int period) {
            return after(
                    IntStream.range(0, states.size()).filter(round -> !at(round).equals(at(round + period))));
        }

        private static int after(IntStream rounds) {
            return rounds.max().orElse(-1) + 1;
        }
    }

    static boolean agrees(List<Long> state) {
        return state.stream().distinct().count() == 1;
    }

    List<List<Long>> begin(long[] start) {
        return Collections.nCopies(
                1 + delays.stream().mapToInt(Delay::rounds).max().orElse(0),
                Arrays.stream(start).boxed().toList());
    }

    List<List<Long>> step(List<List<Long>> past, int turn) {
        SparseMatrix matrix = matrices.get(turn);
        List<Long> next = new ArrayList<>();
        for (int to = 0; to < matrix.size(); to++) {
            long sum = 0;
            for (int from = 0; from < matrix.size(); from++) {
                int age = 0;
                for (Delay delay : delays) {
                    age = delay.from() == from && delay.to() == to ? delay.rounds() : age;
                }
                sum += matrix.get(to, from) * past.get(age).get(from);
            }
            next.add(sum % matrix.field().prime());
        }
        List<List<Long>> later = new ArrayList<>(List.of(next));
        later.addAll(past.subList(0, past.size() - 1));
        return later;
    }

    Lasso run(long[] start, List<Integer> order) {
        Map<List<Object>, Integer> seen = new HashMap<>();
        List<List<Long>> states = new ArrayList<>();
        for (List<List<Long>> past = begin(start); ; ) {
            int place = states.size() % order.size();
            Integer earlier = seen.putIfAbsent(List.of(past, place), states.size());
            if (earlier != null) {
                return new Lasso(states, earlier);
            }
            states.add(past.get(0));
            past = step(past, order.get(place));
        }
    }
}
