package dev.fieldmesh.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.base.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code .ci/fuzz} found, each widened to its kind. */
class FuzzFindingsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 6, 9, 12, 14, 20, 93, 95, 99})
    void anArchiveThatIsPackedByAnotherMethodIsRefused(int method) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.write('x');
        }
        byte[] bytes = archive.toByteArray();
        // The method stands in the entry's own header, and again in the directory.
        bytes[8] = (byte) method;
        bytes[archive.toString(StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 10] = (byte) method;
        assertThatThrownBy(() -> Fuzzing.named("networks").accept(bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not a sound xlsx workbook");
    }
}
