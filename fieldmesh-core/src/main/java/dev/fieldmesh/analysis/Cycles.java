package dev.fieldmesh.analysis;

import java.math.BigInteger;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** The cycles of the transition graph, whose vertices are the p^n states. */
public sealed interface Cycles {
    /** How many cycles there are of each length. */
    record Counted(SortedMap<BigInteger, BigInteger> countByLength) implements Cycles {
        /** Copies the map. */
        public Counted {
            countByLength = Collections.unmodifiableSortedMap(new TreeMap<>(countByLength));
        }

        /** The number of cycles of all lengths. */
        public BigInteger total() {
            return countByLength.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
        }
    }

    /** The lengths could not be found within a bounded effort, for the reason given. */
    record Unknown(String reason) implements Cycles {}
}
