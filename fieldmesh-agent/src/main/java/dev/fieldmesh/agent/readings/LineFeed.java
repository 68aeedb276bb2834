package dev.fieldmesh.agent.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Reads lines on a thread of its own, so that an agent can serve its neighbours while it waits for the next. */
public final class LineFeed implements AutoCloseable {
    private record Item(@Nullable String line, @Nullable Message fault, boolean unended) {
        Item(@Nullable String line, @Nullable Message fault) {
            this(line, fault, false);
        }
    }

    private static final int LONGEST_LINE = 1 << 22;
    private final BlockingQueue<Item> items = new ArrayBlockingQueue<>(1);
    private final Thread thread;
    private int number;
    private boolean unended;

    /** {@code arrived} is run whenever {@link #ready} may have become true. */
    public LineFeed(InputStream in, Runnable arrived) {
        thread = new Thread(
                () -> feed(new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8)), arrived),
                "fieldmesh-input");
        thread.setDaemon(true);
        thread.start();
    }

    public boolean ready() {
        return !items.isEmpty();
    }

    /** Once {@link #ready}: the next line, or null at the end. */
    public @Nullable String next() {
        Item item = items.remove();
        number++;
        unended = item.unended();
        if (item.fault() != null) {
            throw new BadInputException(location(), item.fault());
        }
        return item.line();
    }

    /** Whether the input ended within the last line, which may therefore be cut off. */
    public boolean unended() {
        return unended;
    }

    public Location location() {
        return new Location("standard input", number);
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void feed(Reader reader, Runnable arrived) {
        try {
            Item item;
            do {
                item = read(reader);
                items.put(item);
                arrived.run();
            } while (item.line() != null);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** Blank lines are passed over only at the end. Elsewhere that could shift every later reading to another epoch. */
    private static Item read(Reader reader) {
        StringBuilder line = new StringBuilder();
        boolean blankBefore = false;
        boolean ended = false;
        try {
            for (int c = reader.read(); c >= 0; c = reader.read()) {
                if (c == '\n' && line.toString().isBlank()) {
                    blankBefore = true;
                    line.setLength(0);
                } else if (c == '\n') {
                    ended = true;
                    break;
                } else if (line.length() == LONGEST_LINE) {
                    return new Item(
                            null,
                            Message.of("The line is longer than " + Words.number(LONGEST_LINE) + " characters.")
                                    .withRemedy("Write one line for each epoch."));
                } else if (c != '\uFEFF') {
                    line.append((char) c);
                }
            }
        } catch (IOException error) {
            return new Item(
                    null,
                    Message.of("This cannot be read (" + error.getMessage() + ").")
                            .withRemedy("Feed the agent lines, or use ", Setting.READING, "."));
        }
        if (line.toString().isBlank()) {
            return new Item(null, null);
        }
        return blankBefore
                ? new Item(
                        null,
                        Message.of("The line is empty.")
                                .withRemedy("Remove it, or write NA for an epoch without a reading."))
                : new Item(line.toString(), null, !ended);
    }
}
