package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs with many rows for an agent, as {@code average} takes them. */
class GroupsCommandTest {
    private static final String LOG = """
time,sensor,room,t
2024-03-01 10:05,0,hall,1
2024-03-01 10:55,0,hall,2
2024-03-01 11:00,1,=lab,4.5
2024-03-01 10:30,1,=lab,
2024-03-01 09:59,2,hall,9
""";

    @TempDir
    Path folder;

    private static Outcome average(String log, Object... options) {
        return Outcome.withInput(
                log,
                Stream.concat(Stream.of("average", "path:4", "-"), Stream.of(options))
                        .toArray());
    }

    /** Each group as its key and the exact mean of its first column. */
    private static List<String> groups(Outcome outcome) {
        return IntStream.range(0, ((List<?>) outcome.expect(0).json("groups")).size())
                .mapToObj(group -> ((Map<?, ?>) outcome.json("groups", group, "key")).values() + " "
                        + outcome.text("groups", group, "columns", 0, "mean_exact"))
                .toList();
    }

    @Test
    void aSecondRowOffersAllRowsAndGroups() {
        average(LOG).expect(2, "line 3", "--take all", "--group-by");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--method=echo", "--method=fold", "--method=gather", "--private", "--transport=udp"})
    void everyWayOfRunningGivesTheSameGroups(String option) {
        Outcome outcome = average(LOG, "--take", "all", "--group-by", "room", "--strict", "--json", option);
        assertThat(groups(outcome)).containsExactly("[=lab] 9/2", "[hall] 4");
        assertThat(outcome.text("columns", 0, "mean_exact")).isEqualTo("33/8");
        assertThat(outcome.number("columns", 0, "count")).isEqualTo(4);
    }

    @Test
    void oneRowIsKeptForEachAgentInEachGroup() {
        assertThat(groups(average(LOG, "--take", "newest", "--interval", "1h", "--json")))
                .containsExactly("[2024-03-01T09:00:00] 9", "[2024-03-01T10:00:00] 2", "[2024-03-01T11:00:00] 9/2");
    }

    @ParameterizedTest
    @CsvSource({
        "2024-10-27T02:30+02:00, 2024-10-27T02:30+01:00, 2024-10-27T00:00:00Z, 2024-10-27T01:00:00Z",
        "1709287199, 1709287200.5, 2024-03-01T09:00:00Z, 2024-03-01T10:00:00Z",
        "1709287199999, 1709287200000, 2024-03-01T09:00:00Z, 2024-03-01T10:00:00Z",
        "1709287199999999999, 1709287200000000000, 2024-03-01T09:00:00Z, 2024-03-01T10:00:00Z",
        "01/03/2024 09:10, 13/03/2024 10:10, 2024-03-01T09:00:00, 2024-03-13T10:00:00",
        "01/03/2024 09:10, 03/13/2024 10:10, 2024-01-03T09:00:00, 2024-03-13T10:00:00"
    })
    void timesAreReadAsPeopleWriteThem(String one, String other, String first, String second) {
        assertThat(groups(average(
                        "time,sensor,t\n" + one + ",1,1.5\n" + other + ",1,2\n",
                        "--take",
                        "all",
                        "--interval",
                        "1h",
                        "--strict",
                        "--json")))
                .containsExactly("[" + first + "] 3/2", "[" + second + "] 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "Date;Time;sensor;t|13/03/2004;09.00.00;1;1,5|13/03/2004;13.00.00;1;2 @ 2004-03-13T09:00:00 @ 2004-03-13T13:00:00",
                "date,hour,sensor,t|2024-03-13,9,1,1.5|2024-03-13,13,1,2 @ 2024-03-13T09:00:00 @ 2024-03-13T13:00:00",
                "date,sensor,time,t|2024-03-13,1,09:10,1.5|2024-03-14,1,08:00,2 @ 2024-03-13T09:00:00 @ 2024-03-14T08:00:00",
                "date,time,half,sensor,t|3/13/2024,11:10,AM,1,1.5|3/13/2024,1:10,PM,1,2 @ 2024-03-13T11:00:00 @ 2024-03-13T13:00:00",
                "time,zone,sensor,t|2024-10-27 02:50,+02:00,1,1.5|2024-10-27 02:10,+01:00,1,2 @ 2024-10-27T00:00:00Z @ 2024-10-27T01:00:00Z",
                "time,sensor,t|2024030109,1,1.5|2024030213,1,2 @ 2024-03-01T09:00:00 @ 2024-03-02T13:00:00",
                "time (s),sensor,t|3599,1,1.5|3600,1,2 @ 1970-01-01T00:00:00Z @ 1970-01-01T01:00:00Z"
            })
    void aTimeMayBeSpreadOverColumns(String lines, String first, String second) {
        String log = lines.replace('|', '\n');
        assertThat(groups(average(log, "--take", "all", "--interval", "1h", "--strict", "--json")))
                .containsExactly("[" + first + "] 3/2", "[" + second + "] 2");
        assertThat(average(log, "--take", "newest", "--strict", "--json")
                        .expect(0)
                        .text("columns", 0, "mean_exact"))
                .isEqualTo("2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "time,sensor,t|45352.25,1,1|45353.5,1,2 @ --interval=1d @ seconds since the start of 1970",
                "date,sensor,t|2024-03-01,1,1|2024-03-02,1,2 @ --interval=1h @ have no time of day",
                "date,sensor,t|24-03-01,1,1|24-03-13,1,2 @ --interval=1d @ --date-order year-first",
                "time,zone,sensor,t|2024-10-27 02:50,CEST,1,1|2024-10-27 02:10,CET,1,2 @ --interval=1h @ names of zones",
                "time,sensor,t|2024-01-01,1,1|2024-01-02,1,2|Total,1,3 @ --column=t @ time!=Total",
                "time,0,1|2024-01-01,1,1|2024-01-02,1,2|All,2,3 @ --transpose @ time!=All"
            })
    void doubtfulTimesAreNotPassedOver(String lines, String option, String cause) {
        average(lines.replace('|', '\n'), "--take", "all", "--strict", option).expect(2, cause);
    }

    @ParameterizedTest
    @CsvSource({"--where=time!=Total, 3/2", "--ignore-column=TIME, 2", "--ignore-column=1, 2"})
    void aRowOfTotalsIsSettledEitherWay(String option, String mean) {
        Outcome outcome = average(
                "time,sensor,t\n2024-01-01,1,1\n2024-01-02,1,2\nTotal,1,3\n",
                "--take",
                "all",
                "--strict",
                "--json",
                option);
        assertThat(outcome.expect(0).text("columns", 0, "mean_exact")).isEqualTo(mean);
    }

    @Test
    void theYearMayComeFirstAndAMonthMayStandAlone() {
        assertThat(groups(average(
                        "date,sensor,t\n24-03-01,1,1.5\n24-03-13,1,2.5\n",
                        "--take",
                        "all",
                        "--interval",
                        "1mo",
                        "--date-order",
                        "year-first",
                        "--strict",
                        "--json")))
                .containsExactly("[2024-03-01T00:00:00] 2");
        assertThat(groups(average(
                        "date,sensor,t\n2024-01,1,1.5\n2024-02,1,2.5\n",
                        "--take",
                        "all",
                        "--interval",
                        "1y",
                        "--strict",
                        "--json")))
                .containsExactly("[2024-01-01T00:00:00] 2");
    }

    @Test
    void keysThatPandasMergesInAWorkbookHoldForEveryRow() throws Exception {
        Path book = folder.resolve("log.xlsx");
        Programs.run(Programs.pythonWith("openpyxl"), "-c", """
import sys, pandas
log = pandas.DataFrame({'zone': list('xxxyy'), 'sensor': [0, 0, 1, 2, 2], 'run': range(5), 't': [1.5, 2, 3, 10, 30]})
log.set_index(['zone', 'sensor', 'run']).to_excel(sys.argv[1])
""", book);
        assertThat(groups(Outcome.of(
                        "average", "path:3", book, "--take", "all", "--group-by", "zone", "--column", "t", "--json")))
                .containsExactly("[x] 13/6", "[y] 20");
    }

    @Test
    void anOpenOrderOfDayAndMonthIsAnAssumption() {
        average("time,sensor,t\n01/03/2024,1,1.5\n02/04/2024,1,2\n", "--take", "all", "--interval", "1d", "--strict")
                .expect(2, "--date-order");
    }

    @Test
    void oneRowOfAnotherQuantityInALongLogIsNotOverlooked() {
        String log = IntStream.range(0, 80_000)
                .mapToObj(row ->
                        (1_700_000_000 + row) + "," + row % 4 + (row == 51_234 ? ",Akku,3.1\n" : ",Pegel,21.5\n"))
                .collect(Collectors.joining("", "time,sensor,Art,Wert\n", ""));
        average(log, "--take", "all", "--strict").expect(2, "Akku", "--where Art=Pegel");
    }

    @Test
    void anUnreadableTimeNamesItsLine() {
        average(LOG + "2024-02-30 10:00,2,hall,1\n", "--take", "all", "--interval", "1h")
                .expect(2, "line 7", "2024-02-30");
    }

    @Test
    void tooManyGroupsNameTheColumnAndTheLimit() {
        String log = IntStream.range(0, 10_001)
                .mapToObj(row -> row % 4 + "," + row + ".5,1\n")
                .collect(Collectors.joining("", "sensor,flow,t\n", ""));
        average(log, "--take", "all", "--group-by", "flow").expect(2, "\"flow\"", "10,000", "--max-groups");
    }

    @Test
    void aSmallPrivateGroupGetsANote() {
        average(LOG, "--take", "all", "--group-by", "room", "--private").expect(0, "=lab", "1 agent");
    }

    @Test
    void csvKeepsKeysAsText() {
        assertThat(average(LOG, "--take", "all", "--group-by", "room", "--csv")
                        .expect(0)
                        .out()
                        .lines())
                .containsExactly("room,column,count,sum,mean,mean_exact", "'=lab,t,1,4.5,4.5,9/2", "hall,t,3,12,4,4");
    }

    @Test
    void theNetworksFormatIsNotThatOfTheOutput() throws IOException {
        Path links = Files.writeString(folder.resolve("links.csv"), "from,to\n0,1\n1,2\n");
        Outcome.withInput(LOG, "average", links, "-", "--take", "all", "--format", "csv")
                .expect(0, "--csv");
    }

    @Test
    void aRealLogByHourAgreesWithPandas() throws Exception {
        Path log = Outside.shared("data/readings/ulb_library2_readings.txt");
        String python = Programs.pythonWith("pandas");
        Path csv = Files.writeString(
                folder.resolve("hours.csv"),
                Outcome.of(
                                "average",
                                "path:24",
                                log,
                                "--take",
                                "all",
                                "--id-column",
                                "2",
                                "--time-column",
                                "1",
                                "--column",
                                "4",
                                "--column",
                                "6",
                                "--interval",
                                "1h",
                                "--stats",
                                "variance,median",
                                "--csv")
                        .expect(0)
                        .out());
        assertThat(Programs.run(python, "-c", """
import sys, numpy, pandas
log = pandas.read_csv(sys.argv[1], sep=r'\\s+', decimal=',', header=None)
hours = pandas.to_datetime(log[0], unit='ms', utc=True).dt.floor('h')
ours = pandas.read_csv(sys.argv[2], parse_dates=['time'])
for name, column in zip(ours['column'].unique(), [3, 5]):
    theirs = log[column].groupby(hours).agg(['count', 'sum', 'mean', 'var', 'median'])
    part = ours[ours['column'] == name]
    assert list(part['time']) == list(theirs.index) and len(part) > 5
    numpy.testing.assert_allclose(part[['count', 'sum', 'mean', 'variance', 'median']], theirs, rtol=1e-10)
    print('agrees', end=' ')
""", log, csv)).endsWith("agrees agrees ");
    }
}
