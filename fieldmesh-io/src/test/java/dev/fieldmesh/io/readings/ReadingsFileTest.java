package dev.fieldmesh.io.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.text.Limits;
import dev.fieldmesh.io.text.Mutations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsFileTest {
    private static final ReadingsOptions PLAIN = ReadingsOptions.defaults();
    private final List<String> notes = new ArrayList<>();

    /** The readings as "columns: name=values ...". In the text, a slash stands for a line end. */
    private String read(String text, ReadingsOptions options) {
        return read(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8), options);
    }

    private String read(byte[] bytes, ReadingsOptions options) {
        Readings readings = ReadingsFile.read("r.csv", new ByteArrayInputStream(bytes), options.withNotes(notes::add));
        StringBuilder result = new StringBuilder(String.join(",", readings.columns()) + ":");
        for (int row = 0; row < readings.rows(); row++) {
            result.append(' ').append(readings.byOrder() ? "" : readings.agent(row));
            for (int column = 0; column < readings.columns().size(); column++) {
                result.append('=')
                        .append(readings.value(row, column)
                                .map(value -> value.stripTrailingZeros().toPlainString())
                                .orElse("_"));
            }
        }
        return result.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,t/a,1.5/b,-2",
                "id;t/a;1,5/b;-2/",
                "id\tt\r/a\t1.5\r/b\t-2\r/",
                "id,t\ra,1.5\rb,-2\r",
                "id   t/a  1,5/b   -2",
                "sep=;/id;t/a;1,5/b;-2",
                "Lab readings, March//id;t/a;1,5/b;-2/;/;",
                "Readings,/,/id,t,/a,1.5,//b,-2,/,,",
                "Site,Lab/Rows,2//id,t/a,1.5/b,-2",
                " ID , t / a , +1.5 / b , -2e0 ",
                "\"id\", \"t\"/\"a\", \"1,5\"/\"b\", \"-2\"",
                "t,id/1.5,a/-2,b",
                "when,t,place/2024-01-01,1.5,a/2024-01-02,-2,b",
                "t,place/1.5,a/-2,b",
                "# made by hand/#id t/#text degC/a 1.5/b −2",
                "id,t/,°C/a,1.5/b,-2",
                "id,t/,-/a,1.5/b,-2",
                "```csv/id,t/a,1.5/b,-2/```",
                "id,when,t,remark/a,2024-01-02,1.5,ok/b,2024-01-02,-2,ok",
                "| id | t |/|---|---|/| a | 1.5 |/| b | -2 |",
                "id;t;;,,/a;1,5;;,/b;-2;;/;;;,,,",
                ",id,t/0,a,1.5/1,b,-2",
                "Readings of the lab/place t/a 1.5/b -2",
                "id,t,remark/a,1.5,x;y/b,-2,x;z",
                "[{\"id\":\"a\",\"t\":1.5},{\"t\":-2,\"id\":\"b\"}]",
                "{\"id\":\"a\",\"t\":1.5}/{\"id\":\"b\",\"t\":-2}",
                "{\"a\":{\"t\":1.5},\"b\":{\"t\":\"-2\"}}",
                "{\"id\":[\"a\",\"b\"],\"t\":[1.5,-2]}",
                "{\"unit\":\"C\",\"rows\":[[\"id\",\"t\"],[\"a\",1.5],[\"b\",-2]]}",
                "{\"columns\":[\"id\",\"t\"],\"data\":[[\"a\",1.5],[\"b\",-2]]}",
                "\"t\"/\"a\" 1.5/\"b\" -2",
                "\"id\"\t\"t\"/\"1\"\t\"a\"\t1.5/\"2\"\t\"b\"\t-2",
                "     t/a  1.5/b -2.0",
                "\"\",\"place\",\"t\"/\"1\",\"a\",1.5/\"2\",\"b\",-2",
                "Unnamed: 0,id,t/0,a,1.5/1,b,-2",
                "\"Lab\"/\"place\",\"t\"/\"a\",1.5/\"b\",-2",
                "{\"columns\":[\"t\"],\"index\":[\"a\",\"b\"],\"data\":[[1.5],[-2]]}",
                "date,node,t/20240102,a,1.5/20240102,b,-2"
            })
    void untidyTablesReadLikeCleanOnes(String text) {
        assertThat(read(text, PLAIN)).isEqualTo("t: a=1.5 b=-2");
        Mutations.survive(text.replace('/', '\n'), 100, new SplittableRandom(1), bytes -> {
            read(bytes, bytes.length % 3 == 0 ? PLAIN.withTransposed(true) : PLAIN.withByOrder(bytes.length % 3 == 1));
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "id,t/a,1/b,x1/c,3 @ line 3: \"x1\"",
                "id;t/a;1,234 @ withDecimalMark",
                "id,t/a,21,5/b,22,5 @ line 2: The row",
                "t/21,5/22,5 @ withDelimiter",
                "a,21,5/b,22 @ line 2: The row",
                "id t h/a 1 2/b 3 @ Write NA",
                "id;t/a;1,5/b;2.5 @ one mark",
                "id,t/a,1e999999999 @ line 2: The number",
                "id,t/\"a,1/b,2/ @ line 2: A quote",
                "id,t/a,1/\"b\"x,2 @ line 3",
                "id,t @ no data",
                "id,t/a,oops/b,2/c,3 @ line 2: \"oops\"",
                "a,1/b,oops/c,3/d,4 @ line 2: \"oops\"",
                "a,1..5/b,2/c,3 @ line 1",
                "id,t/a,Infinity/b,1 @ Infinity",
                "t,id/1,a/#VALUE!,\"b\"/3,c @ line 3: \"#VALUE!\"",
                "\"id\",\"t\"/\"a\",21,5/\"b\",22,5 @ line 2: The row",
                "id,t/a,1 kg/b,2 kg @ line 2",
                "id,t/a,10²/b,1 @ line 2"
            })
    void doubtsAreErrors(String text, String message) {
        assertThatThrownBy(() -> read(text, PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aSheetsMarkForAMissingValueIsNoComment() {
        assertThat(read("t\n1\n#N/A\n3\n".getBytes(StandardCharsets.UTF_8), PLAIN))
                .isEqualTo("t: =1 =_ =3");
    }

    @Test
    void aRowOfJsonIsRefusedBeforeItsEnd() {
        assertThatThrownBy(() -> read("[[" + "1,".repeat(Limits.COLUMNS + 1), PLAIN))
                .hasMessageContaining("limit of 1,048,576");
    }

    @Test
    void weightsComeLast() {
        assertThat(read("id,w,t,h/a,2,1,5", PLAIN.withWeightColumn("W"))).isEqualTo("t,h,w: a=1=5=2");
        assertThat(read("id,w,t,h/a,2,1,5", PLAIN.withWeightColumn("w").withColumns(List.of("4"))))
                .isEqualTo("h,w: a=5=2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "a,1/b,NA/c,/d,nan/e,NULL/f,MM/g,mq @ reading: a=1 b=_ c=_ d=_ e=_ f=_ g=_",
                "007,1/a#1,2/\"#3\",3 @ reading: 007=1 a#1=2 #3=3",
                "1.5/2.5 @ reading: =1.5 =2.5",
                ",t,remark/0,1,good/1,2,bad @ t: 0=1 1=2",
                ",0/a,1.5/b,2 @ 0: a=1.5 b=2",
                "# room sensor/1 20.5/2 21 @ sensor: 1=20.5 2=21",
                "temp (C)/1.5/2 @ temp (C): =1.5 =2",
                "id;t/a;1,234/b;1,5 @ t: a=1.234 b=1.5",
                "id;t/a;1.234,5/b;2.000 @ t: a=1234.5 b=2000",
                "id,t/a,\"1,234.5\"/b,2 @ t: a=1234.5 b=2",
                "gw,5/1,6/2,7 @ reading: gw=5 1=6 2=7",
                "a,/b,2/c,3 @ reading: a=_ b=2 c=3",
                "id,2020,2021/a,1,2 @ 2020,2021: a=1=2",
                "id,t/Room 1,5/Room 2,6 @ t: Room 1=5 Room 2=6",
                "name      t/New York  1/Boston    2 @ t: New York=1 Boston=2",
                "{\"a\":0.10000000000000000001,\"b\":null} @ reading: a=0.10000000000000000001 b=_",
                "[1,null,3] @ reading: =1 =_ =3"
            })
    void quirksReadRight(String text, String expected) {
        assertThat(read(text, PLAIN)).isEqualTo(expected);
    }

    @Test
    void flagsSettleDoubts() {
        assertThat(read("id;t/a;1,234", PLAIN.withDecimalMark(','))).isEqualTo("t: a=1.234");
        assertThat(read("id;t/a;1,234", PLAIN.withDecimalMark('.'))).isEqualTo("t: a=1234");
        assertThat(read("t/21,5/22,5", PLAIN.withDelimiter(';'))).isEqualTo("t: =21.5 =22.5");
        assertThat(read("floor,2/place,t/a,1", PLAIN.withHeaderLine(2))).isEqualTo("t: a=1");
        assertThat(read("id;t/a;-200,0/b;Err/c;1,5", PLAIN.withMissing(List.of("-200", "ERR"))))
                .isEqualTo("t: a=_ b=_ c=1.5");
        assertThatThrownBy(() -> read("a,1/b,2/Total,3", PLAIN.withByOrder(true)))
                .hasMessageContaining("line 3: The row \"Total\"");
        assertThat(read("1 5/2 6", PLAIN.withByOrder(true))).isEqualTo("reading: =5 =6");
        assertThat(notes).last().asString().contains("withoutIdColumn");
        assertThat(read("1 5/2 6", PLAIN.withoutIdColumn())).isEqualTo("column 1,column 2: =1=5 =2=6");
    }

    @Test
    void logsKeepOneRowForEachAgent() {
        ReadingsOptions log = PLAIN.withIdColumn("2").withColumns(List.of("3"));
        assertThat(read("10 1 0,5/11 2 1,5/12 1 2,5", log.withTake(ReadingsOptions.Take.FIRST)))
                .isEqualTo("column 3: 1=0.5 2=1.5");
        assertThat(read("10 1 0,5/11 2 1,5/12 1 2,5", log.withTake(ReadingsOptions.Take.LAST)))
                .isEqualTo("column 3: 1=2.5 2=1.5");
    }

    @Test
    void agentsMayHaveAColumnEach() {
        ReadingsOptions turned = PLAIN.withTransposed(true);
        assertThat(read(",a,b/t,1,2/h,3,4", turned)).isEqualTo("t,h: a=1=3 b=2=4");
        assertThat(read("time,7,8/10:00,1,2/10:05,3,4", turned.withTake(ReadingsOptions.Take.LAST)))
                .isEqualTo("10:05: 7=3 8=4");
        assertThat(read("a,b,what/1,2,t/3,4,h", turned)).isEqualTo("t,h: a=1=3 b=2=4");
        assertThatThrownBy(() -> read("a,b,c/1,oops,3", turned)).hasMessageContaining("line 2: \"oops\"");
        assertThat(read("7 8/1.5 2", turned)).isEqualTo("reading: 7=1.5 8=2");
        assertThat(read("1.5 2/3 4", turned.withTake(ReadingsOptions.Take.FIRST)))
                .isEqualTo("reading: =1.5 =2");
        assertThatThrownBy(() -> read("7 8/1.5 2", turned.withByOrder(true).withTake(ReadingsOptions.Take.FIRST)))
                .hasMessageContaining("withHeader(true)");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void encodingsAreDetected(String charset, boolean marked) {
        assertThat(read(((marked ? "\uFEFF" : "") + "id\t€\r\nZoë\t1\r\n").getBytes(Charset.forName(charset)), PLAIN))
                .isEqualTo("€: Zoë=1");
        assertThat(notes).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @Test
    void packedLinesAreMeasured() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(("a,1\n" + "9".repeat(Limits.LINE + 1)).getBytes(StandardCharsets.UTF_8));
        }
        assertThatThrownBy(() -> read(packed.toByteArray(), PLAIN)).hasMessageContaining("line 2: The line is longer");
        assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), 50), PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("whole");
    }

    @Test
    void workbooksGiveWhatWasTyped() throws IOException {
        String header =
                "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='inlineStr'><is><t>t</t></is></c><c r='D2' t='inlineStr'><is><t>seen</t></is></c></row>";
        String first =
                "<row r='3'><c r='B3' s='2'><v>7</v></c><c r='C3'><v>18.609999999999999</v></c><c r='D3' s='1'><v>45000</v></c></row>";
        Function<String, String> rows = cell -> header + first + "<row r='5'><c r='B5'><v>8</v></c>" + cell + "</row>";
        assertThat(read(workbook(rows.apply("<c r='C5'><f>0.1+0.2</f><v>0.30000000000000004</v></c>")), PLAIN))
                .isEqualTo("t: 007=18.61 8=0.3");
        for (String cell : List.of(
                "<c r='C5' t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                "<c r='C5'><f>C3*2</f><v></v></c>",
                "<c r='C5'><f>C3*2</f></c>",
                "<c r='C5' s='1'><v>45000</v></c>",
                "<c r='C5' t='b'><v>1</v></c>")) {
            assertThatThrownBy(() -> read(workbook(rows.apply(cell)), PLAIN), cell)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("line 5");
        }
        Mutations.survive(
                new String(workbook(rows.apply("")), StandardCharsets.ISO_8859_1),
                100,
                new SplittableRandom(4),
                bytes -> read(bytes, PLAIN));
    }

    private static byte[] workbook(String rows) throws IOException {
        String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Map<String, String> parts = new TreeMap<>(Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + types
                        + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + types
                        + "styles+xml'/><Override PartName='/xl/sharedStrings.xml' ContentType='" + types
                        + "sharedStrings+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relations
                        + "'><sheets><sheet name='Lab' sheetId='1' r:id='r1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Target='sheet.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd hh:mm:ss.000'/><numFmt numFmtId='165' formatCode='000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>",
                "xl/sharedStrings.xml",
                "<sst><si><t>id</t></si></sst>",
                "xl/sheet.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
