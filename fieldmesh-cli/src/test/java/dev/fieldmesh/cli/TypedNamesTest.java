package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names and conditions as users type them. In the tables, ~ is a line end. */
class TypedNamesTest {
    private static final String TABLE = "id,Air temp (°C),pm2.5,V+,room,x>5,time,ch"
            + "~0,10,1,7,Living room,yes,2024-03-30T23:30:00+01:00,1.50"
            + "~1,20,2,7,lab,no,2024-03-31T03:30:00+02:00,2"
            + "~2,60,,7,hall,no,2024-04-01T08:00:00+02:00,007";

    private static Outcome average(String table, String options) {
        return Outcome.withInput(
                table.replace('~', '\n'),
                Stream.concat(
                                Stream.of("average", "path:3", "-", "--json"),
                                Stream.of(options.split("\\|")).filter(word -> !word.isEmpty()))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "--where|ROOM=LAB @ 20",
                "--where|room != lab @ 70",
                "--where|room!=lab|--where|room!=hall @ 10",
                "--where|room!=cellar @ 90",
                "--where|room=lab|--where|room=hall|--where|2<60 @ 20",
                "--where|2<=20 @ 30",
                "--where|2>10 @ 80",
                "--where|2>=9 @ 90",
                "--where|pm2.5<100 @ 30",
                "--where|pm2.5!=1 @ 80",
                "--where|x>5=no @ 80",
                "--where|2>10|--where|2<60 @ 20",
                "--where|time>2024-03-31T01:00Z @ 80",
                "--where|time<=2024-03-31T01:30:00+00:00 @ 30",
                "--where|time>=08:00 @ 70",
                "--where|time<1711848600 @ 10",
                "--where|2>15|--missing|60 @ 20"
            })
    void conditionsChooseRows(String options, String sum) {
        assertThat(average(TABLE, options + "|--column|air TEMP (°c)|--strict")
                        .expect(0)
                        .text("columns", 0, "sum"))
                .isEqualTo(sum);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "--column|air_temp @ 90 @ --column|Air temp (°C)",
                "--column|2|--id-column|i.d. @ 90 @ --id-column|id",
                "--column|2|--weight-column|c_h @ 475 @ --weight-column|ch",
                "--column|2|--where|ro om=lab @ 20 @ --where|room=lab",
                "--column|2|--where|room=living-room @ 10 @ --where|room=Living room",
                "--column|2|--where|ch=1.5 @ 10 @ --where|ch=1.50",
                "--column|2|--where|ch!=7 @ 30 @ --where|ch!=007",
                "--column|2|--where|time<2024-03-31 @ 10 @ --where|time<2024-03-31T00:00:00Z"
            })
    void aLooseMatchIsAnAssumption(String options, String sum, String stating) {
        Outcome outcome = average(TABLE, options).expect(0);
        assertThat(outcome.text("columns", 0, "sum")).isEqualTo(sum);
        assertThat(outcome.statingOptions()).containsExactly(stating.split("\\|"));
        average(TABLE, options + "|--strict").expect(2, "Nothing may be assumed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "--column|pm25 @ Did you mean \"pm2.5\"?",
                "--column|V @ Did you mean \"V+\"?",
                "--column|V- @ Did you mean \"V+\"?",
                "--column|Air temp (°F) @ Did you mean \"Air temp (°C)\"?",
                "--id-column|id! @ Did you mean \"id\"?",
                "--where|room~=lab @ Did you mean \"room\"?",
                "--where|room==lab @ Did you mean \"lab\"?",
                "--where|room!=labb @ Did you mean \"lab\"?",
                "--where|ch=150 @ No row has \"150\"",
                "--where|ch=-2 @ No row has \"-2\"",
                "--where|room>lab @ neither a number nor a time",
                "--where|room>5 @ line 2: \"Living room\"",
                "--where|time>2024 @ is no time",
                "--where|time>01/02/2024 @ not clear which day",
                "--where|2>99 @ No row meets"
            })
    void punctuationWithMeaningIsNeverDropped(String options, String message) {
        average(TABLE, options).expect(2, message);
    }

    @Test
    void otherOptionsThatTakeNamesFollowTheSameRule() {
        String links = "from_node,to node\na,b\n";
        assertThat(Outcome.withInput(links, "inspect", "-", "--link-columns", "fromnode,to node", "--json")
                        .statingOptions())
                .containsExactly("--link-columns", "from_node,to node");
        Outcome.withInput("from,to,yaw 1.5\na,b,30\n", "pose", "-", "--angle-column", "yaw15")
                .expect(2, "Did you mean");
        Outcome.withInput("id,t\n0,1\n1,2\n", "fleet", "try", "path:2", "-", "--epochs=2", "--kill=1.0@2", "--strict")
                .expect(2, "\"1.0\" was taken for the agent \"1\"");
    }

    @Test
    void namesThatDifferOnlyInPunctuationAreNoted() {
        Outcome.withInput("a,door\ndoor.,a\n", "inspect", "-")
                .expect(0, "\"door.\" and \"door\" were read as two agents");
        assertThat(Outcome.withInput("r1.1,r11\nr11,r1-1\nr11,V+\n", "inspect", "-")
                        .expect(0)
                        .error())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,t~-,m3/h~0,1~1,2", "id t~- lx~0 1~1 2", "id,t~-,-~0,1~1,2"})
    void aRowOfUnitsMayStartWithADash(String table) {
        assertThat(average(table, "--strict").expect(0, "row of units").text("columns", 0, "sum"))
                .isEqualTo("3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensor~0~1~2",
                "id~2~0",
                ",sensor~0,2~1,0~2,1",
                "index,id~0,2~1,0~2,1",
                "id,time~0,1700000000~1,1700000005"
            })
    void theAgentsNumbersAloneAreNoReadings(String table) {
        assertThat(average(table, "").expect(2).error()).containsPattern("no readings|no column of readings");
    }

    @Test
    void aStateThatChangesIsOnlyADoubt() {
        String log = "time,id,door,t~10:00,0,open,20~10:00,1,shut,23~10:05,0,shut,22~10:05,1,open,21";
        Outcome outcome = average(log, "--take|last").expect(0);
        assertThat(outcome.text("columns", 0, "sum")).isEqualTo("43");
        assertThat(outcome.statingOptions()).containsExactly("--ignore-column", "door");
        average(log, "--take|last|--ignore-column|door|--strict").expect(0);
    }

    @Test
    void adviceThatWouldFailIsNotGiven() {
        assertThat(average("id,t~0,1,2~1,2", "").expect(2).error()).doesNotContain("--delimiter");
        assertThat(average("id,t~x,1~y,2", "").expect(2).error()).doesNotContain("--by-order", "--skip-unknown");
        assertThat(average("t~21,5~22~23,5~1,2,3", "").expect(2).error()).doesNotContain("--header");
    }
}
