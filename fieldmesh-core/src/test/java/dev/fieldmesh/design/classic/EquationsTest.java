package dev.fieldmesh.design.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationsTest {
    /** Reads the script as Singular would, and tries every assignment of its unknowns. */
    @ParameterizedTest
    @CsvSource({
        "path:3,false,2,AVERAGE",
        "path:3,false,3,CONSENSUS",
        "ring:4,true,3,CONSENSUS",
        "complete:3,false,2,AVERAGE",
        "star:4,false,2,CONSENSUS",
        "debruijn:2x2,true,3,AVERAGE"
    })
    void theSystemHasAsManySolutionsAsThereAreMatrices(String name, boolean directed, int prime, Goal goal) {
        Topology network = Generators.of(name, directed, 1);
        String script = String.join(
                " ",
                Equations.singular(network, goal, prime).stream()
                        .filter(line -> !line.startsWith("//"))
                        .toList());
        List<String> unknowns = List.of(script.replaceAll("ring r = " + prime + ", \\((.*?)\\), dp;.*", "$1")
                .split(", ", -1));
        List<int[][]> system = Arrays.stream(
                        script.replaceAll(".*ideal weights =(.*?);.*", "$1").split(",", -1))
                .map(polynomial -> terms(polynomial, unknowns))
                .toList();
        int[] values = new int[unknowns.size()];
        long solutions = 0;
        for (int point = 0; point < Math.pow(prime, values.length); point++) {
            for (int i = 0, rest = point; i < values.length; i++, rest /= prime) {
                values[i] = rest % prime;
            }
            solutions += system.stream().allMatch(terms -> valueOf(terms, values) % prime == 0) ? 1 : 0;
        }
        assertThat(solutions)
                .isPositive()
                .isEqualTo(PlainEnumeration.count(network, goal, prime, Effort.unlimited())
                        .count());
    }

    /** Each term as its sign, then the numbers of its unknowns. */
    private static int[][] terms(String polynomial, List<String> unknowns) {
        return Pattern.compile("([+-]?)([^+-]+)")
                .matcher(polynomial.replace(" ", ""))
                .results()
                .map(term -> IntStream.concat(
                                IntStream.of(term.group(1).equals("-") ? -1 : 1),
                                Arrays.stream(term.group(2).split("\\*", -1))
                                        .filter(factor -> !factor.equals("1"))
                                        .mapToInt(unknowns::indexOf))
                        .toArray())
                .toArray(int[][]::new);
    }

    private static int valueOf(int[][] terms, int[] values) {
        int sum = 0;
        for (int[] term : terms) {
            int product = term[0];
            for (int i = 1; i < term.length; i++) {
                product *= values[term[i]];
            }
            sum += product;
        }
        return sum;
    }
}
