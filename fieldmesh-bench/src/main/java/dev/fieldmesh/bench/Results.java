package dev.fieldmesh.bench;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints results as the rows of Markdown tables. */
final class Results {
    private static String heading = "";

    private Results() {}

    /** A row of the table that compares Fieldmesh with another program. */
    static void comparison(String task, double ours, RivalProgram.Result peer) {
        startTable(
                "| Task | Fieldmesh | Compared with | Its time | Times as fast |\n| --- | ---: | --- | ---: | ---: |");
        print(task, time(ours), peer.settings(), time(peer.seconds()), rounded(peer.seconds() / ours));
    }

    /** A row of the table of whole commands. */
    static void command(String command, double seconds, String memory) {
        startTable("| Command | Time | Memory |\n| --- | ---: | ---: |");
        print(command, time(seconds), memory);
    }

    /** Does nothing if the last row was in the same table. */
    private static void startTable(String wanted) {
        if (!heading.equals(wanted)) {
            heading = wanted;
            System.out.println("\n" + wanted);
        }
    }

    private static void print(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    private static String time(double seconds) {
        return seconds < 1 ? rounded(1000 * seconds) + " ms" : rounded(seconds) + " s";
    }

    private static String rounded(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
