package dev.fieldmesh.bench;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints results as the rows of a Markdown table. */
final class Results {
    private Results() {}

    static void heading() {
        print("Work", "Fieldmesh", "Against", "Its figure", "Ratio", "Target");
        print("---", "---:", "---", "---:", "---:", "---");
    }

    static void faster(String work, double ours, RivalProgram.Result peer, double target) {
        double ratio = peer.seconds() / ours;
        print(
                work,
                time(ours),
                peer.settings(),
                time(peer.seconds()),
                rounded(ratio),
                verdict("at least " + rounded(target), ratio >= target));
    }

    static void atMost(String work, String ours, String against, String theirs, double ratio, double target) {
        print(work, ours, against, theirs, rounded(ratio), verdict("at most " + rounded(target), ratio <= target));
    }

    static void print(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    static String time(double seconds) {
        return seconds < 1 ? rounded(1000 * seconds) + " ms" : rounded(seconds) + " s";
    }

    private static String verdict(String target, boolean met) {
        return met ? target : target + ": **missed**";
    }

    private static String rounded(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
