package dev.fieldmesh.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.MatrixFile;
import dev.fieldmesh.io.matrix.StateFile;
import dev.fieldmesh.io.pose.AngleOptions;
import dev.fieldmesh.io.pose.PoseSource;
import dev.fieldmesh.io.readings.ReadingsFile;
import dev.fieldmesh.io.readings.ReadingsOptions;
import dev.fieldmesh.pose.Measurement;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Readings, angles and matrices, which share one reader of tables. In the texts, ~ is a line end and ` a double quote. */
class TableEvidenceTest {
    private static final ReadingsOptions PLAIN = ReadingsOptions.defaults();
    private static final PrimeField FIVE = PrimeField.of(5);

    private static String typed(String text) {
        return text.replace('~', '\n').replace('`', '"');
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(typed(text).getBytes(StandardCharsets.UTF_8));
    }

    private static String readings(String text, ReadingsOptions options) {
        return shown(ReadingsFile.read("r", stream(text), options));
    }

    private static String shown(Readings readings) {
        StringBuilder result = new StringBuilder(String.join(",", readings.columns()) + ":");
        for (int row = 0; row < readings.rows(); row++) {
            result.append(' ').append(readings.agent(row));
            for (int column = 0; column < readings.columns().size(); column++) {
                result.append('=')
                        .append(readings.value(row, column)
                                .map(BigDecimal::toPlainString)
                                .orElse("_"));
            }
        }
        return result.toString();
    }

    private static Measurement firstAngle(String text, AngleOptions options) {
        return PoseSource.read("m", stream(text), options).measurements().list().get(0);
    }

    /** It has a title, a row of units, dates, percentages and formulas. */
    @Test
    void aWorkbookThatLibreOfficeSavedIsRead() throws URISyntaxException {
        Path file = Path.of(TableEvidenceTest.class
                .getResource("/workbooks/libreoffice.xlsx")
                .toURI());
        assertThat(shown(ReadingsFile.read(file)))
                .isEqualTo("temp,share,double: a=18.61=0.15=37.22 b=-0.1=0.25=-0.2 c=_=0.5=0.3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "TOA5,1234,CR1000,1,x,y,1,Hourly~TIMESTAMP,RECORD,node,t~TS,RN,,Deg C~,,Smp,Smp~2024-05-01 11:00:00,7,a,1 @ t: a=1",
                "sensor,t~name,°C~,mean~a,1~b,5~c,6 @ t: a=1 b=5 c=6",
                "{`results`:[{`series`:[{`name`:`t`,`columns`:[`host`,`value`],`values`:[[`a`,1],[`b`,5]]}]}]} @ value: a=1 b=5",
                "{`columns`:[`sensor`,`t`],`index`:[4,9],`data`:[[`a`,1],[`b`,5]]} @ t: a=1 b=5",
                "{`time`:{`a`:`noon`,`b`:`noon`},`t`:{`a`:1,`b`:5}} @ t: a=1 b=5",
                "{`101`:{`name`:`gate`,`t`:1},`102`:{`name`:`well`,`t`:5}} @ t: 101=1 102=5",
                "index,sensor,t~1,a,1~0,b,5 @ t: a=1 b=5",
                "sensor,field,t~a,north,1~b,south,5 @ t: a=1 b=5",
                "sensor,unit,t~a,B,1~b,C,5 @ t: a=1 b=5",
                "---~title: Roof~---~~sensor,t~a,1~b,5 @ t: a=1 b=5"
            })
    void layoutsAreRead(String text, String expected) {
        assertThat(readings(text, PLAIN)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "host,unit,t~a,C,1~b,F,70 @ withWhere(\"unit\", \"C\")",
                "node,what,value~a,temp,1~b,hum,50 @ withWhere(\"what\", \"temp\")",
                "sensor,t~a,1~sensor,h~b,50 @ line 3: A second table",
                "sensor,t~a,1~b,2~sensor,p,h~a,3,4~b,5,6~c,7,8~d,9,9 @ line 4: A second table",
                "Heat~id,value~a,1~~Damp~id,value~b,50 @ another title",
                ",place,t~0,1,90~1,2,10~2,0,20 @ withIdColumn(\"place\")",
                "id,sensor,t~0,1,90~1,2,10~2,0,20 @ withIdColumn(\"sensor\")",
                "temp,hum~0,50~1,60 @ \"temp\" looks like one of readings",
                "t,host=a value=1 1700000000 @ line protocol"
            })
    void evidenceStopsAGuess(String text, String cause) {
        assertThatThrownBy(() -> readings(text, PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aValueThatAlmostMeetsAConditionIsNoted() {
        List<String> notes = new ArrayList<>();
        assertThat(readings(
                        "id,kind,value~a,heat,1~b,Heat,2",
                        PLAIN.withWhere("kind", "heat").withNotes(notes::add)))
                .isEqualTo("value: a=1");
        assertThat(notes).singleElement().asString().contains("rows with \"Heat\"");
    }

    @Test
    void rowsAreChosenFromEveryTable() {
        assertThat(readings("host,kind,value~a,t,1~~value,host,kind~50,a,h~2,b,t", PLAIN.withWhere("kind", "t")))
                .isEqualTo("value: a=1 b=2");
        assertThat(readings("id,channel,t~a,1.0,5~a,2,6", PLAIN.withWhere("2", "1")))
                .isEqualTo("t: a=5");
        assertThat(readings("Shed~id,t~,°C~a,1~Shed~id,t~,°C~a,2", PLAIN.withTake(ReadingsOptions.Take.LAST)))
                .isEqualTo("t: a=2");
        assertThatThrownBy(() -> readings("id,t~,°C~a,1~id,t~,°F~b,70", PLAIN.withTake(ReadingsOptions.Take.LAST)))
                .hasMessageContaining("other units");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "time,cam1,cam2,offset~1,a,b,50 @ 50",
                "edge,here,there,angle~e1,a,b,30~e2,b,c,40 @ 30",
                ",to,offset~a,b,20~b,c,40 @ 20",
                "from,to,angle,unit~a,b,0.5,rad @ 28",
                "from;to;Winkel [rad]~a;b;0,5 @ 28",
                "from,to,angle~id,id,rad~a,b,0.5~b,c,0.2 @ 28",
                "from,to,angle_std,rel_angle~a,b,1,30 @ 30",
                "[{`source`:`a`,`target`:`b`,`range`:4,`yawRad`:1}] @ 57"
            })
    void anglesAreFound(String text, int wholeDegrees) {
        Measurement first = firstAngle(text, AngleOptions.defaults());
        assertThat(List.of(first.from(), first.to(), first.degrees().intValue()))
                .isEqualTo(List.of("a", "b", wholeDegrees));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "from,to,angle~,,mrad~a,b,500~b,c,700 @ \"mrad\" names a unit",
                "from,to,angle (furlongs)~a,b,5 @ no unit of angles",
                "Angles in radians~from,to,angle~a,b,0.5 @ withUnit(AngleUnit.RADIANS)",
                "from,to,angle,unit~a,b,0.5,rad~b,c,30,deg @ both in degrees and in radians",
                "from,to,range~a,b,5 @ withAngleColumn",
                "from,to,yaw_a,yaw_b~a,b,5,30 @ any of \"yaw_a\", \"yaw_b\"",
                "edge,here,there,angle~e1,a,b,30~e2,a,c,40 @ withLinkColumns",
                "EDGE2 0 1 1 0 0.1 5 0 0 5 0 50 @ g2o's order"
            })
    void doubtfulAnglesAreRefused(String text, String cause) {
        assertThatThrownBy(() -> firstAngle(text, AngleOptions.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void optionsSettleAngles() {
        AngleOptions options = AngleOptions.defaults()
                .withAngleColumn("bar")
                .withHeaderLine(2)
                .withDelimiter(';')
                .withDecimalMark(',');
        assertThat(firstAngle("1,2,3~from;to;foo;bar~a;b;5;1,234", options).degrees())
                .isEqualByComparingTo("1.234");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[1 3]~[0 4]",
                "[  1 1/2]~[0/3 -1/1]",
                "1/1,1/2~0,4",
                "[[1. 3.]~ [0. 4.]]",
                "array([[1, 3],~       [0, 4]], dtype=int8)",
                "matrix([[1, 3], [0, 4]])",
                "     [,1] [,2]~[1,]    1    3~[2,]    0    4",
                "     [,1]~[1,]    1~[2,]    0~     [,2]~[1,]    3~[2,]    4",
                "  [,1] [,2]~a    1    3~b    0    4",
                "     a b~[1,] 1 3~[2,] 0 4",
                "  a~a 1~b 0~  b~a 3~b 4"
            })
    void printedMatricesAreRead(String text) {
        assertThat(MatrixFile.parse(typed(text), FIVE)).isEqualTo(MatrixFile.parse("1 3\n0 4", FIVE));
    }

    @Test
    void printedMatricesMustBeWhole() {
        assertThat(StateFile.parse("s", "[1] 1 2\n[3] 4", FIVE, note -> {})).containsExactly(1, 2, 4);
        assertThatThrownBy(() -> MatrixFile.parse("[[1 ... 0]\n [1 ... 0]]", FIVE))
                .hasMessageContaining("left out some entries");
        assertThatThrownBy(() -> MatrixFile.parse("[1/5 0; 1 0]", FIVE)).hasMessageContaining("divides by 0 mod 5");
    }
}
