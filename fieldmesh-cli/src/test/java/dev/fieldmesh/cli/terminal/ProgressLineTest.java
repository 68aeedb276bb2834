package dev.fieldmesh.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private static final long HOUR = 3_600_000_000_000L;
    private final StringWriter shown = new StringWriter();

    @Test
    void silentWorkShowsItsSecondsUntilOutputBegins() {
        ProgressLine line = new ProgressLine(new PrintWriter(shown), true);
        long start = System.nanoTime();
        line.startTicking();
        line.tick(start + HOUR, start);
        line.stop();
        String atStop = shown.toString();
        assertThat(atStop).contains("\rworking: 3600 s\r").endsWith(" \r");
        assertThat(line.tick(start + 2 * HOUR, start)).isFalse();
        assertThat(shown).hasToString(atStop);
    }

    @Test
    void aPipeSeesNothing() {
        ProgressLine line = new ProgressLine(new PrintWriter(shown), false);
        long start = System.nanoTime();
        line.startTicking();
        line.tick(start + HOUR, start);
        line.stop();
        assertThat(shown).hasToString("");
    }
}
