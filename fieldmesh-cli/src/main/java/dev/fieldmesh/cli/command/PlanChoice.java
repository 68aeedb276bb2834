package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.io.support.Phrases;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that steer the design of a plan. */
final class PlanChoice {
    @Option(
            names = "--method",
            order = 10,
            paramLabel = "METHOD",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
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
            description =
                    "With --method echo or gather: as many rounds as the diameter, with wider messages. Alone: search for the classic weights with the fewest rounds.")
    boolean fastest;

    @Option(
            names = "--max-symbols",
            order = 14,
            paramLabel = "K",
            description = "With --method echo or gather: the fewest rounds found with at most K residues in a message.")
    @Nullable
    Integer maxSymbols;

    @Mixin
    SearchLimits limits = new SearchLimits();

    /** The methods as users type them. */
    static final class MethodNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Method.values()).map(Phrases::of).iterator();
        }
    }

    DesignOptions options(long seed, Terminal terminal) {
        DesignOptions options = limits.options(
                        fastest && method == Method.AUTO ? Method.CLASSIC : method, seed, terminal)
                .withFastest(fastest);
        options = maxSymbols == null ? options : options.withMaxSymbols(maxSymbols);
        return prime == null ? options : options.withPrime(prime);
    }

    RangeChoice range() {
        return new RangeChoice(range, decimals);
    }

    /** Takes the method classic for the sake of a flag, unless another was named. */
    void requireClassic(String flag) {
        if (method != Method.AUTO && method != Method.CLASSIC) {
            throw new BadInputException(
                    flag + " is for the method classic, not " + Phrases.of(method) + ". Leave out --method.");
        }
        method = Method.CLASSIC;
    }
}
