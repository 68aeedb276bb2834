package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.internal.Capacity;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Writes one bounded decimal as residues, so few and so small that their sums over all agents cannot wrap. */
final class Digits {
    private final Encoding range;
    private final long base;
    private final int width;

    Digits(Encoding range, PrimeField field, int agents) {
        this.range = range;
        base = Capacity.base(field, agents, range.span());
        int digits = 1;
        for (BigInteger reach = BigInteger.valueOf(base);
                reach.compareTo(range.span()) <= 0;
                reach = reach.multiply(BigInteger.valueOf(base))) {
            digits++;
        }
        width = digits;
    }

    int width() {
        return width;
    }

    /** Writes the value's distance from the low end, least significant digit first. */
    void write(BigDecimal value, long[] into, int offset) {
        range.require(value);
        BigDecimal steps = value.subtract(range.low()).scaleByPowerOfTen(range.decimals());
        if (width == 1) {
            into[offset] = steps.longValueExact();
            return;
        }
        BigInteger rest = steps.toBigIntegerExact();
        for (int digit = 0; digit < width; digit++) {
            BigInteger[] split = rest.divideAndRemainder(BigInteger.valueOf(base));
            into[offset + digit] = split[1].longValue();
            rest = split[0];
        }
    }

    /** The sum of {@code count} values, from the sums of their digits. */
    BigDecimal read(long[] sums, int offset, long count) {
        BigInteger steps = BigInteger.ZERO;
        for (int digit = width - 1; digit >= 0; digit--) {
            steps = steps.multiply(BigInteger.valueOf(base)).add(BigInteger.valueOf(sums[offset + digit]));
        }
        return new BigDecimal(steps, range.decimals()).add(range.low().multiply(BigDecimal.valueOf(count)));
    }
}
