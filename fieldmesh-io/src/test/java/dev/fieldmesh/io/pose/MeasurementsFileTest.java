package dev.fieldmesh.io.pose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.PoseOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasurementsFileTest {
    @TempDir
    Path folder;

    /** A loop that fails to close by 3 degrees, so that least squares takes 1 from each link. */
    @Test
    void aTableGivesTheLeastSquaresHeadings() throws IOException {
        Path file = Files.writeString(folder.resolve("loop.csv"), "from,to,angle\na,b,31\nb,c,61\nc,a,-89\n");
        Headings headings = Headings.of(
                MeasurementsFile.read(file, note -> {}), PoseOptions.defaults().withAnchor("a", 90));
        assertThat(headings.degrees("b")).isCloseTo(120, within(1e-6));
        assertThat(headings.degrees("c")).isCloseTo(180, within(1e-6));
    }

    @Test
    void aBadAngleNamesItsLine() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.csv"), "from,to,angle\na,b,NaN\n");
        assertThatThrownBy(() -> MeasurementsFile.read(file, note -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 2");
    }
}
