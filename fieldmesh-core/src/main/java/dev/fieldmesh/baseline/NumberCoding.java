package dev.fieldmesh.baseline;

import java.util.List;
import java.util.stream.IntStream;

/** How a real number is written in a message. */
interface NumberCoding {
    int bits();

    /** What the receiver reads. */
    double sent(double value);

    default void send(double[] values, double[] heard) {
        for (int agent = 0; agent < values.length; agent++) {
            heard[agent] = sent(values[agent]);
        }
    }

    /** A double. It remembers the range of what was sent, so that a shorter word can be fitted to it. */
    final class Floating implements NumberCoding {
        /** Beyond this, the doubles that simulate a word are coarser than the word. */
        private static final int LONGEST_FIXED = 50;

        private double low = Double.POSITIVE_INFINITY;
        private double high = Double.NEGATIVE_INFINITY;

        @Override
        public int bits() {
            return Double.SIZE;
        }

        @Override
        public double sent(double value) {
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
            return value;
        }

        /** The fixed-point words worth trying, from the shortest whose step is within the tolerance. */
        List<Fixed> shorter(double tolerance) {
            if (!(low < high)) {
                return List.of();
            }
            int least = Math.max(1, -Math.getExponent(tolerance / (high - low)));
            return IntStream.of(0, 2, 4, 8, 12, 16, 24)
                    .map(extra -> least + extra)
                    .filter(bits -> bits <= LONGEST_FIXED)
                    .mapToObj(bits -> new Fixed(bits, low, high))
                    .toList();
        }

        @Override
        public String toString() {
            return "64-bit floating point";
        }
    }

    /** The nearest of 2^bits evenly spaced values. */
    final class Fixed implements NumberCoding {
        private final int bits;
        private final double low;
        private final double high;
        private final double step;
        private final double stepsInOne;

        Fixed(int bits, double low, double high) {
            this.bits = bits;
            this.low = low;
            this.high = high;
            step = (high - low) / (Math.scalb(1.0, bits) - 1);
            stepsInOne = 1 / step;
        }

        @Override
        public int bits() {
            return bits;
        }

        @Override
        public double sent(double value) {
            return value <= low ? low : value >= high ? high : low + Math.rint((value - low) * stepsInOne) * step;
        }

        @Override
        public String toString() {
            return bits + "-bit fixed point";
        }
    }
}
