package dev.fieldmesh.agent.fleet.running;

import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.internal.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;

/** Reads lines on a thread of its own until the input ends. Nothing in the input can end anything but that thread. */
public final class LineSource {
    private static final int LONGEST_LINE = 1 << 20;

    private final String name;
    private final Reader reader;
    private final BiConsumer<Location, String> lines;
    private final Warnings warnings;

    private LineSource(String name, InputStream in, BiConsumer<Location, String> lines, Warnings warnings) {
        this.name = name;
        reader = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        this.lines = lines;
        this.warnings = warnings;
    }

    /** Blank lines are passed over. */
    public static Thread start(String name, InputStream in, BiConsumer<Location, String> lines, Warnings warnings) {
        Thread thread = new Thread(new LineSource(name, in, lines, warnings)::read, "fieldmesh-input");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void read() {
        StringBuilder line = new StringBuilder();
        int number = 1;
        int previous = 0;
        try {
            for (int c = reader.read(); c >= 0 && !Thread.currentThread().isInterrupted(); c = reader.read()) {
                // Some serial devices end their lines with a carriage return alone.
                if (c == '\r' || c == '\n') {
                    take(line, number);
                    number += number < Integer.MAX_VALUE && (c == '\r' || previous != '\r') ? 1 : 0;
                    line.setLength(0);
                } else if (c != '\uFEFF' && line.length() <= LONGEST_LINE) {
                    line.append((char) c);
                }
                previous = c;
            }
            if (!line.toString().isBlank()) {
                warnings.raise(
                        "cut line " + name,
                        Message.of(new Location(name, number)
                                + ": The last line has no line end, so it may be cut off, and is no reading."));
            }
        } catch (IOException error) {
            warnings.raise(
                    "input " + name,
                    Message.of(name + " cannot be read (" + error.getMessage()
                            + "). This member goes on without new readings."));
        }
    }

    private void take(StringBuilder line, int number) {
        if (line.length() > LONGEST_LINE) {
            warnings.raise(
                    "long line " + name,
                    Message.of(new Location(name, number) + ": The line is longer than " + Words.number(LONGEST_LINE)
                            + " characters, and is no reading."));
        } else if (line.indexOf("\0") >= 0) {
            warnings.raise(
                    "encoding " + name,
                    Message.of(new Location(name, number)
                            + ": The line has zero bytes, as text in UTF-16 does, and is no reading. Write UTF-8."));
        } else if (!line.toString().isBlank()) {
            lines.accept(new Location(name, number), line.toString());
        }
    }
}
