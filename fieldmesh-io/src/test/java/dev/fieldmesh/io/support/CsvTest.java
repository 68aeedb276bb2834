package dev.fieldmesh.io.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class CsvTest {
    private static String written(Object... cells) throws IOException {
        StringWriter text = new StringWriter();
        new Csv(text).row(cells);
        return text.toString();
    }

    @Test
    void formulasBecomeTextAndNumbersStayNumbers() throws IOException {
        assertThat(written("=1+1", "@a", " +b", "-2+3", "-2.5", -7, new BigDecimal("1E-7"), ""))
                .isEqualTo("'=1+1,'@a,' +b,'-2+3,-2.5,-7,0.0000001,\n");
    }

    @Test
    void separatorsOfAnyLocaleAreQuoted() throws IOException {
        assertThat(written("#a", "a,b", "a;=b", "a\t=b", "a\"b", "a\nb"))
                .isEqualTo("\"#a\",\"a,b\",\"a;=b\",\"a\t=b\",\"a\"\"b\",\"a\nb\"\n");
    }
}
