package dev.fieldmesh.io.pose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.Measurements;
import dev.fieldmesh.pose.PoseOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeadingsFileTest {
    private static final String GRAPH = "VERTEX_SE2 0 0 0 0\nVERTEX_SE2 1 1 0 0\nEDGE_SE2 0 1 1 0 0.5 1 0 0 1 0 1\n";
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void headingsAreWrittenInTheFormThatTheNameAsksFor() throws IOException {
        PoseSource source = source("from,to,angle\na,b,-90\n", null);
        Headings headings = Headings.of(source.measurements(), PoseOptions.defaults());
        for (String name : List.of("out.csv", "out.JSON")) {
            HeadingsFile output = HeadingsFile.prepare(folder.resolve(name), source);
            assertThat(output.keepsMeasurements()).isFalse();
            output.write(headings, notes::add);
        }
        assertThat(Files.readAllLines(folder.resolve("out.csv"))).containsExactly("agent,degrees", "a,0", "b,270");
        assertThat(Files.readString(folder.resolve("out.JSON")))
                .containsIgnoringWhitespaces("\"agent\":\"b\",\"degrees\":270}");
        assertThatThrownBy(() -> HeadingsFile.prepare(folder.resolve("out.g2o"), source))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("came in another form");
    }

    @Test
    void aPoseGraphKeepsItsMeasurements() {
        PoseSource source = source(GRAPH, null);
        Path file = folder.resolve("out.g2o");
        HeadingsFile output = HeadingsFile.prepare(file, source);
        output.write(Headings.of(source.measurements(), PoseOptions.defaults()), notes::add);
        assertThat(output.keepsMeasurements()).isTrue();
        assertThat(MeasurementsFile.read(file, notes::add).list())
                .isEqualTo(source.measurements().list());
        assertThat(HeadingsFile.read(file, source.measurements(), null, notes::add))
                .hasEntrySatisfying(
                        "1",
                        degrees -> assertThat(Math.toRadians(degrees.doubleValue()))
                                .isBetween(0.4999, 0.5001));
    }

    @Test
    void initialHeadingsMustBeOfCameras() {
        Measurements measured = source("from,to,angle\ngate,door,10\n", null).measurements();
        assertThat(HeadingsFile.read("start", stream("agent,degrees\ngate,5\n"), measured, null, notes::add))
                .containsOnlyKeys("gate");
        assertThat(notes).contains("No initial heading for 1 agent. Such agents start at 0.");
        assertThatThrownBy(
                        () -> HeadingsFile.read("start", stream("agent,degrees\ngaet,5\n"), measured, null, notes::add))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Did you mean \"gate\"?");
    }

    @Test
    void theUnitAppliesToTablesOnly() {
        assertThat(source("from,to,angle\na,b,1\n", AngleUnit.RADIANS)
                        .measurements()
                        .list()
                        .get(0)
                        .degrees()
                        .doubleValue())
                .isBetween(57.29, 57.30);
        assertThat(catchThrowableOfType(BadInputException.class, () -> source(GRAPH, AngleUnit.DEGREES))
                        .problem()
                        .remedy())
                .containsExactly(Setting.UNIT.to());
    }

    @Test
    void writtenMeasurementsReadBack() {
        Measurements measured =
                source("from,to,angle,weight\na,b,-12.5,4\n", null).measurements();
        Path file = folder.resolve("measured.csv");
        MeasurementsFile.write(measured, file);
        assertThat(MeasurementsFile.read(file, notes::add).list()).isEqualTo(measured.list());
        assertThat(measured.list().get(0).degreesWithinTurn()).isEqualByComparingTo("347.5");
    }

    private PoseSource source(String content, @Nullable AngleUnit unit) {
        return PoseSource.read("measured", stream(content), unit, notes::add);
    }

    private static InputStream stream(String content) {
        return new ByteArrayInputStream(content.getBytes(StandardCharsets.UTF_8));
    }
}
