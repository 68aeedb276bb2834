package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Reads a {@link Source} in stretches of whole lines, unpacked if it is in gzip, and reports the progress. */
final class LineBuffer implements AutoCloseable {
    private static final int STRETCH = 1 << 18;

    /** The lines are those before {@link #limit}, and each ends with a line feed. */
    byte[] bytes = new byte[STRETCH];

    int limit;

    private final String name;
    private final long size;
    private final Effort effort;
    private final String task;
    private final InputStream in;
    private long stored;
    private int filled;

    LineBuffer(Source source, long size, Effort effort, String task) throws IOException {
        name = source.name();
        this.size = size;
        this.effort = effort;
        this.task = task;
        PushbackInputStream raw = new PushbackInputStream(source.raw(), 2) {
            @Override
            public int read(byte[] into, int start, int length) throws IOException {
                int count = super.read(into, start, length);
                stored += Math.max(count, 0);
                return count;
            }

            /** Java's gzip reader looks for a further member only if bytes are said to be ready. */
            @Override
            public int available() {
                return 1;
            }
        };
        byte[] start = raw.readNBytes(2);
        raw.unread(start);
        in = Bytes.startsWith(start, 0x1F, 0x8B) ? new GZIPInputStream(raw, 1 << 16) : raw;
    }

    /** Moves on to the next lines, and returns false at the end. {@code line} is the number of the first, for messages. */
    boolean fill(int line) {
        effort.checkpoint(task, stored >> 20, Math.max(1, size >> 20));
        System.arraycopy(bytes, limit, bytes, 0, filled - limit);
        filled -= limit;
        limit = 0;
        try {
            while (limit == 0) {
                if (filled + 1 >= bytes.length) {
                    requireShortLine(line);
                    bytes = Arrays.copyOf(bytes, 2 * bytes.length);
                }
                int count = in.readNBytes(bytes, filled, bytes.length - 1 - filled);
                if (count == 0 && filled == 0) {
                    return false;
                }
                filled += count;
                if (count == 0) {
                    bytes[filled++] = '\n';
                }
                limit = filled;
                while (limit > 0 && bytes[limit - 1] != '\n') {
                    limit--;
                }
            }
            return true;
        } catch (IOException failure) {
            throw Bytes.unreadable(name, failure);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException failure) {
            throw Bytes.unreadable(name, failure);
        }
    }

    private void requireShortLine(int line) {
        if (filled > Limits.LINE) {
            throw Limits.lineTooLong(new Location(name, line));
        }
    }
}
