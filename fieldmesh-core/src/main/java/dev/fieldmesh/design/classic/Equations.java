package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's polynomial system for a network, as input for the computer algebra system Singular. */
public final class Equations {
    private static final int MOST_AGENTS = 20;
    private static final int MOST_TERMS = 200_000;
    private static final int MOST_STEPS = 20_000_000;
    /** Singular's usual bound on exponents. */
    private static final int LARGEST_EXPONENT = 32_767;

    private final Topology network;
    private final int size;
    /** Entry k is the coefficient of s^(n-k) in det(sI - A). */
    private final List<StringBuilder> coefficients;

    private int terms;
    private int steps;

    private Equations(Topology network) {
        this.network = network;
        size = network.size();
        coefficients = Stream.generate(StringBuilder::new).limit(size + 1L).toList();
    }

    /** The lines of the script. A {@code characteristic} of 0 gives the system over the rationals. */
    public static List<String> singular(Topology network, Goal goal, long characteristic) {
        if (characteristic > Integer.MAX_VALUE) {
            throw new BadInputException(
                    Message.of("Singular takes primes up to 2147483647, not " + characteristic + ".")
                            .withRemedy("Choose a smaller ", Setting.PRIME, "."));
        }
        if (network.size() > MOST_AGENTS) {
            throw tooLarge("has " + Words.count(network.size(), "agent") + ", and equations are written for at most "
                    + MOST_AGENTS);
        }
        Equations equations = new Equations(network);
        equations.expand(0, 0, 0, false, "");
        return equations.script(goal, characteristic);
    }

    private List<String> script(Goal goal, long characteristic) {
        List<String> lines = new ArrayList<>();
        lines.add("// Classic " + (goal == Goal.AVERAGE ? "averaging" : "consensus")
                + " weights. a_i_j is the weight that agent i gives to agent j.");
        List<String> unknowns = new ArrayList<>();
        List<String> system = new ArrayList<>();
        for (int agent = 0; agent < size; agent++) {
            lines.add("// Agent " + (agent + 1) + " is "
                    + Words.quote(network.agents().get(agent)) + ".");
            unknowns.addAll(line(agent, false));
            system.add(String.join(" + ", line(agent, false)) + " - 1");
        }
        for (int agent = 0; goal == Goal.AVERAGE && agent < size; agent++) {
            system.add(String.join(" + ", line(agent, true)) + " - 1");
        }
        for (int k = 1; k <= size; k++) {
            system.add((coefficients.get(k) + (k == 1 ? " + 1" : ""))
                    .replaceFirst("^ \\+ ", "")
                    .replaceFirst("^ - ", "-"));
        }
        lines.add("ring r = " + characteristic + ", (" + String.join(", ", unknowns) + "), dp;");
        lines.add("// Rows " + (goal == Goal.AVERAGE ? "and columns " : "") + "sum to 1, and det(sI - A) = s^"
                + (size - 1) + " (s - 1).");
        ideal("weights", system, lines);
        if (characteristic > 0 && characteristic <= LARGEST_EXPONENT) {
            lines.add(
                    "// With these the weights lie in the prime field: vdim(std(weights + residues)) counts the matrices.");
            ideal(
                    "residues",
                    unknowns.stream()
                            .map(name -> name + "^" + characteristic + " - " + name)
                            .toList(),
                    lines);
        }
        return lines;
    }

    private static void ideal(String name, List<String> generators, List<String> lines) {
        lines.add("ideal " + name + " =");
        for (int i = 0; i < generators.size(); i++) {
            lines.add("  " + generators.get(i) + (i + 1 < generators.size() ? "," : ";"));
        }
    }

    private List<String> line(int agent, boolean column) {
        return IntStream.range(0, size)
                .filter(other -> column ? allowed(other, agent) : allowed(agent, other))
                .mapToObj(other -> column ? name(other, agent) : name(agent, other))
                .toList();
    }

    /** Leibniz's formula: each row takes an unused column, and on the diagonal either s or the weight. */
    private void expand(int row, int used, int degree, boolean negative, String product) {
        if (++steps > MOST_STEPS || (row == size && ++terms > MOST_TERMS)) {
            throw tooLarge("has too many terms in its equations, which may have at most " + Words.number(MOST_TERMS));
        }
        if (row == size) {
            coefficients.get(degree).append(negative ? " - " : " + ").append(product);
            return;
        }
        for (int column = 0; column < size; column++) {
            if ((used >> column & 1) == 0 && allowed(row, column)) {
                boolean sign = negative ^ (Integer.bitCount(used >> column) % 2 == 1);
                expand(
                        row + 1,
                        used | 1 << column,
                        degree + 1,
                        !sign,
                        product + (degree == 0 ? "" : "*") + name(row, column));
                if (column == row) {
                    expand(row + 1, used | 1 << column, degree, sign, product);
                }
            }
        }
    }

    private boolean allowed(int row, int column) {
        return row == column || network.sends(column, row);
    }

    private static String name(int row, int column) {
        return "a_" + (row + 1) + "_" + (column + 1);
    }

    private static BadInputException tooLarge(String how) {
        return new BadInputException(
                "The network " + how + ". Use a smaller one, or let the classic search find the weights.");
    }
}
