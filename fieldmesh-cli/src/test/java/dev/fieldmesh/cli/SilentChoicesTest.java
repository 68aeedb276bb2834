package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables in which a column that is easily overlooked changes the answer. A bar separates the lines. */
class SilentChoicesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "a,b @ date,slot,id,t|2024-03-01,9,a,1|2024-03-01,8,a,2|2024-03-01,8,b,3 @ --take newest --column t @ line 2 has the same time",
                "a,b @ date,clock,id,t|2024-03-01,08:00,a,1|2024-03-01,09:00,b,2 @ --where date<2024-03-01T08:30 @ a condition sees only one column",
                "a,b @ id;load|a;900|b;1.200 @ --decimal-mark comma --where load>1.000 @ --where 'load>1000'",
                "den,hall @ room,entity,value|den,den_temp,21|den,den_co2,600|hall,hall_co2,500|hall,hall_temp,19 @ --take last @ den_co2",
                "a,b @ time,id,code,value|10:00:00,a,1,21|10:00:01,a,2,1013|10:00:00,b,2,1012|10:00:01,b,1,19 @ --take last @ --where code=1",
                "1,2|2,3|3,4 @ id,Messstelle,t|1,1,1.5|2,2,2.5|3,1,3.5|4,2,4.5 @ --take last @ --id-column Messstelle",
                "a,b|b,c @ 0|21.5|22.0 @ --by-order @ --header yes",
                "from,to,oneway|a,b,yes|b,c,no @ id,t|a,1 @ --column t @ may give the direction",
                "from,to,is_bidirectional|a,b,0|b,c,1 @ id,t|a,1 @ --column t @ may give the direction",
                "1 2 3|1 3 2|1 4 5|1 5 4 @ id,t|1,1.5 @ --column t @ state it with --link-columns 1,2",
                "child,parent|a,-|b,a|c,a @ id,t|a,1 @ --column t @ looks like a missing value",
                "id,parent|0,-1|1,0|2,0 @ id,t|1,1.5 @ --column t @ looks like a missing value"
            })
    void strictStopsAndNamesTheCause(String links, String readings, String options, String cause) throws IOException {
        average(links, readings, options).expect(2, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "a,b @ time,id,t|2024-03-01,a,1|2024-03-01,a,2|2024-03-02,a,4|2024-03-02,a,4|2024-03-01,b,6 @ --take newest @ 5",
                "a,b @ id;load|a;1,25|b;2,5 @ --where load>1.5 @ 5/2",
                "from_node,to_node,source|a,b,survey|b,c,survey @ id,t|a,1|b,2|c,6 @ --column t @ 3",
                "bus_a,bus_b,valid_from,valid_to|1,2,2019,2021|2,3,2021,2024 @ id,t|1,1.5|2,2.5|3,5 @ --column t @ 3",
                "name,bus0,bus1|1,1,2|2,1,3|3,3,4|4,3,5|5,1,6 @ id,t|2,1.5|6,2.5 @ --column t @ 2",
                "stop_id,stop_lat,stop_lon|a,52.1,13.1|b,52.1001,13.1|c,52.2,13.1 @ id,t|a,1|b,2|c,9 @ --radio-range 100m --largest-component @ 3/2",
                "from,to,bidirectional|a,b,true|b,c,true @ id,t|a,1|c,2 @ --column t @ 3/2"
            })
    void nothingIsAssumedWhereTheTablesAreClear(String links, String readings, String options, String mean)
            throws IOException {
        assertThat(average(links, readings, options).expect(0).text("columns", 0, "mean_exact"))
                .isEqualTo(mean);
    }

    @Test
    void degreesInAnotherLanguageAreAssumed() {
        Outcome outcome = Outcome.withInput("from,to,Winkel (Grad)\na,b,30\nb,c,40\n", "pose", "-")
                .expect(0, "taken to mean degrees");
        assertThat(outcome.out()).containsPattern("c +70.000");
    }

    private Outcome average(String links, String readings, String options) throws IOException {
        Path network = Files.writeString(folder.resolve("links.csv"), links.replace('|', '\n') + "\n");
        return Outcome.withInput(
                readings.replace('|', '\n') + "\n",
                Stream.concat(Stream.of("average", network, "-", "--strict", "--json"), Stream.of(options.split(" ")))
                        .toArray());
    }
}
