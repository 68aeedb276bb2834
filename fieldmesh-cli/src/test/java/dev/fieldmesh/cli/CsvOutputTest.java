package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CSV of the commands other than {@code average}. */
class CsvOutputTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "simulate examples/paper/a3.txt --prime 3 --state 1,0,0 | round,x[0],x[1],x[2] | 0,1,0,0",
                "count path:3 --prime 5 | prime,count, | 5,0,",
                "compare ring:5 | method,exact,finished,rounds, | echo,true,true,4,",
                "pose examples/cameras/courtyard.csv | agent,degrees | arch,0"
            })
    void theOutputIsAHeaderAndRowsOnly(String command, String header, String firstRow) {
        List<String> lines = Outcome.of((Object[]) (command + " --csv").split(" "))
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).startsWith(header);
        assertThat(lines.get(1)).startsWith(firstRow);
        assertThat(lines)
                .allMatch(line -> line.replaceAll("\"[^\"]*\"", "").split(",", -1).length
                        == lines.get(0).split(",", -1).length);
    }
}
