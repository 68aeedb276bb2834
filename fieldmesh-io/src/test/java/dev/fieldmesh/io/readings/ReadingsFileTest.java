package dev.fieldmesh.io.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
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
                "t,place/1.5,a/-2,b",
                "# made by hand/#id t/#text degC/a 1.5/b −2",
                "id,t/,°C/a,1.5/b,-2",
                "id,when,t,remark/a,2024-01-02,1.5,ok/b,2024-01-02,-2,ok",
                "| id | t |/|---|---|/| a | 1.5 |/| b | -2 |",
                "id;t;;,,/a;1,5;;,/b;-2;;/;;;,,,",
                ",id,t/0,a,1.5/1,b,-2",
                "Readings of the lab/place t/a 1.5/b -2",
                "id,t,remark/a,1.5,x;y/b,-2,x;z"
            })
    void untidyTablesReadLikeCleanOnes(String text) {
        assertThat(read(text, PLAIN)).isEqualTo("t: a=1.5 b=-2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "id,t/a,1/b,x1/c,3 @ line 3: \"x1\"",
                "id;t/a;1,234 @ --decimal-mark",
                "id,t/a,21,5/b,22,5 @ line 2: The row",
                "t/21,5/22,5 @ --delimiter",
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
                "id,t/a,1 kg/b,2 kg @ line 2",
                "id,t/a,10²/b,1 @ line 2"
            })
    void doubtsAreErrors(String text, String message) {
        assertThatThrownBy(() -> read(text, PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void weightsComeLast() {
        assertThat(read("id,w,t,h/a,2,1,5", PLAIN.withWeightColumn("W"))).isEqualTo("t,h,w: a=1=5=2");
        assertThat(read("id,w,t,h/a,2,1,5", PLAIN.withWeightColumn("w").withColumns(List.of("4"))))
                .isEqualTo("h,w: a=5=2");
    }
}
