package dev.fieldmesh.cli.command;

import dev.fieldmesh.AverageOptions;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of {@code --range} and {@code --decimals}, as several commands take them. */
record RangeChoice(@Nullable String range, @Nullable Integer decimals) {
    /** For a plan. Without {@code --decimals}, it allows as many as the range's ends have. */
    DesignOptions applyTo(DesignOptions options) {
        return encoding().map(options::withEncoding).orElse(options);
    }

    Optional<Encoding> encoding() {
        if (range == null && decimals != null) {
            throw new BadInputException(
                    "--decimals needs --range, to say which readings the plan must sum. Add --range LOW..HIGH.");
        }
        return Optional.ofNullable(range)
                .map(RangeChoice::ends)
                .map(ends -> new Encoding(
                        ends.get(0),
                        ends.get(1),
                        decimals != null
                                ? decimals
                                : Math.max(
                                        0,
                                        Math.max(
                                                ends.get(0).scale(), ends.get(1).scale()))));
    }

    /** For readings, whose own bounds fill in what is left open. */
    AverageOptions applyTo(AverageOptions options) {
        AverageOptions ranged = range == null
                ? options
                : options.withRange(ends(range).get(0), ends(range).get(1));
        return decimals == null ? ranged : ranged.withDecimals(decimals);
    }

    private static List<BigDecimal> ends(String range) {
        return ends("--range", range);
    }

    static List<BigDecimal> ends(String flag, String range) {
        String[] ends = range.split("\\.\\.", -1);
        BigDecimal low = Numbers.parse(ends[0].strip());
        BigDecimal high = ends.length == 2 && !ends[1].startsWith(".") ? Numbers.parse(ends[1].strip()) : null;
        if (low == null || high == null) {
            throw new BadInputException(
                    flag + " is " + Phrases.quote(range) + ". Write it as LOW..HIGH, such as -40..85 or 0.00..1.00.");
        }
        return List.of(low, high);
    }
}
