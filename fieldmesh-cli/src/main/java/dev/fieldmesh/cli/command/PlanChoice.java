package dev.fieldmesh.cli.command;

import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that steer the design of a plan. */
final class PlanChoice {
    @Option(
            names = "--method",
            order = 10,
            paramLabel = "METHOD",
            description = "auto (the default), echo, fold, classic, gather or leader.")
    Method method = Method.AUTO;

    @Option(
            names = "--prime",
            order = 11,
            paramLabel = "P",
            description =
                    "Any prime below 2^62. Default: the smallest that fits the readings or --range, else 2^31 - 1. The classic search walks upward from the smallest that could work.")
    @Nullable
    Long prime;

    @Option(
            names = "--range",
            order = 12,
            paramLabel = "LOW..HIGH",
            description = "The readings to allow. One outside is an error, never clipped.")
    @Nullable
    String range;

    @Option(
            names = "--decimals",
            order = 13,
            paramLabel = "D",
            description = "The most decimals to allow. A reading with more is an error, never rounded.")
    @Nullable
    Integer decimals;

    @Option(
            names = "--fastest",
            order = 14,
            description = "Search for the classic weights with the fewest rounds, and say whether that is proved.")
    boolean fastest;

    @Mixin
    SearchLimits limits = new SearchLimits();

    DesignOptions options(long seed, Terminal terminal) {
        DesignOptions options = limits.options(
                        fastest && method == Method.AUTO ? Method.CLASSIC : method, seed, terminal)
                .withFastest(fastest);
        return prime == null ? options : options.withPrime(prime);
    }

    /** What {@code --range} allows. Without {@code --decimals}, as many as its ends or {@code usual} have. */
    @Nullable
    Encoding encoding(int usual) {
        if (range == null) {
            return null;
        }
        String[] ends = range.split("\\.\\.", -1);
        BigDecimal low = Numbers.parse(ends[0].strip());
        BigDecimal high = ends.length == 2 && !ends[1].startsWith(".") ? Numbers.parse(ends[1].strip()) : null;
        if (low == null || high == null) {
            throw new BadInputException(
                    "--range is " + Words.quote(range) + ". Write it as LOW..HIGH, such as -40..85 or 0.00..1.00.");
        }
        return new Encoding(
                low, high, decimals != null ? decimals : Math.max(usual, Math.max(low.scale(), high.scale())));
    }

    /** What the options allow for these readings, whose own bounds fill in what the options leave open. */
    @Nullable
    Encoding encoding(Assignment rows, boolean weighted) {
        if (range == null && decimals == null) {
            return null;
        }
        Encoding seen = Averaging.extent(rows, weighted);
        if (range != null || decimals == null) {
            return encoding(seen.decimals());
        }
        int places = new Encoding(BigDecimal.ZERO, BigDecimal.ZERO, decimals).decimals();
        return new Encoding(
                seen.low().setScale(places, RoundingMode.FLOOR),
                seen.high().setScale(places, RoundingMode.CEILING),
                places);
    }

    /** Takes the method classic for the sake of a flag, unless another was named. */
    void requireClassic(String flag) {
        if (method != Method.AUTO && method != Method.CLASSIC) {
            throw new BadInputException(
                    flag + " is for the method classic, not " + Words.of(method) + ". Leave out --method.");
        }
        method = Method.CLASSIC;
    }
}
