package dev.fieldmesh.agent.fleet.running;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.agent.fleet.charter.Warnings;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineSourceTest {
    private final List<String> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @Test
    void eachKindOfLineEndCountsOnceAndACutLineIsNoReading() throws InterruptedException {
        read("\uFEFF1\r\n2\r3\n\r\n5\n6", StandardCharsets.UTF_8);
        assertThat(lines).containsExactly("in, line 1: 1", "in, line 2: 2", "in, line 3: 3", "in, line 5: 5");
        assertThat(warnings).singleElement().asString().contains("line 6", "no line end");
    }

    @Test
    void textInUtf16IsNamedAsTheCause() throws InterruptedException {
        read("21.5\n22.5\n", StandardCharsets.UTF_16);
        assertThat(lines).isEmpty();
        assertThat(warnings).singleElement().asString().contains("line 1", "UTF-16");
    }

    private void read(String text, Charset charset) throws InterruptedException {
        LineSource.start(
                        "in",
                        new ByteArrayInputStream(text.getBytes(charset)),
                        (place, line) -> lines.add(place + ": " + line),
                        new Warnings(message -> warnings.add(message.toString())))
                .join();
    }
}
