package dev.fieldmesh.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound workbooks in forms that the library of workbooks does not know by itself. */
class WorkbookTest {
    private static String read(String name, Consumer<String> notes) throws URISyntaxException {
        return Text.read(
                        Path.of(WorkbookTest.class.getResource("/workbooks").toURI())
                                .resolve(name),
                        notes)
                .content()
                .replace("\"", "");
    }

    /** openpyxl wrote them all. The Strict one is that with ISO dates, with its namespaces changed as ISO 29500 lists them. */
    @ParameterizedTest
    @ValueSource(
            strings = {"iso-dates.xlsx", "strict.xlsx", "chart-first.xlsx", "chart-first.xlsx#2", "from-1904.xlsx"})
    void cellsAndDatesAreRead(String name) throws URISyntaxException {
        List<String> notes = new ArrayList<>();
        assertThat(read(name, notes::add)).isEqualTo("id,seen,t\na,2024-03-01T12:30:05,1.5\nb,2024-03-02,-2\n");
        assertThat(notes).isEmpty();
    }

    @Test
    void aChartIsNoTable() {
        assertThatThrownBy(() -> read("chart-first.xlsx#1", note -> {})).hasMessageContaining("Pick one of \"Data\"");
    }
}
