package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Loads and unpacks a file. Whatever is large is measured against the limits before it is stored. */
final class Bytes {
    private final String name;
    private long size;
    private long lineLength;
    private int line = 1;
    private boolean started;
    private boolean hasLines = true;

    private Bytes(String name) {
        this.name = name;
    }

    static byte[] read(Path file) {
        String name = file.toString();
        Location place = new Location(name, 0);
        if (Files.isDirectory(file)) {
            throw new BadInputException(place, "This is a folder. Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (!Files.isRegularFile(file) || Files.size(file) <= Limits.LINE) {
                return read(name, in);
            }
            requireSize(name, Files.size(file));
            new Bytes(name).copy(in, OutputStream.nullOutputStream());
            return unpacked(name, Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            throw new BadInputException(place, "There is no such file. Check the path.");
        } catch (AccessDeniedException e) {
            throw new BadInputException(place, "You may not read this file. Check its permissions.");
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static byte[] read(String name, InputStream in) {
        try {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            new Bytes(name).copy(in, all);
            return unpacked(name, all.toByteArray());
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != start[i]) {
                return false;
            }
        }
        return true;
    }

    static void requireSize(String name, long size) {
        if (size > Limits.BYTES) {
            throw new BadInputException(
                    new Location(name, 0),
                    "The unpacked size is over the limit of 1 GiB. Keep only the rows and columns that you need.");
        }
    }

    static BadInputException unreadable(String name, IOException cause) {
        return new BadInputException(
                new Location(name, 0),
                "The file cannot be read (" + Words.printable(String.valueOf(cause.getMessage()))
                        + "). Check that it is whole, or copy it again.");
    }

    private static byte[] unpacked(String name, byte[] bytes) throws IOException {
        return startsWith(bytes, 0x1F, 0x8B) ? Gzip.unpack(name, bytes) : bytes;
    }

    private void copy(InputStream in, OutputStream out) throws IOException {
        byte[] chunk = new byte[1 << 16];
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            size += count;
            requireSize(name, size);
            measureLines(chunk, count);
            out.write(chunk, 0, count);
        }
    }

    private void measureLines(byte[] chunk, int count) {
        for (int i = 0; i < count && hasLines; i++) {
            byte next = chunk[i];
            if (!started && next > ' ') {
                started = true;
                hasLines = next != '<' && next != '{' && next != '[';
            }
            if (next == '\n' || next == '\r') {
                line += next == '\n' ? 1 : 0;
                lineLength = 0;
            } else if (++lineLength > Limits.LINE) {
                throw Limits.lineTooLong(new Location(name, line));
            }
        }
    }

    /** A class of its own, so that plain files do not load the inflater. */
    private static final class Gzip {
        static byte[] unpack(String name, byte[] packed) throws IOException {
            Bytes meter = new Bytes(name);
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
                meter.copy(in, OutputStream.nullOutputStream());
            }
            byte[] bytes = new byte[(int) meter.size];
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
                in.readNBytes(bytes, 0, bytes.length);
            }
            return bytes;
        }
    }

    /** Eight bytes, with the first in the lowest place. */
    static long word(byte[] bytes, int start) {
        return (long) Longs.VIEW.get(bytes, start);
    }

    static boolean isAscii(byte[] bytes, int limit) {
        long all = 0;
        int at = 0;
        for (; at <= limit - Long.BYTES; at += Long.BYTES) {
            all |= word(bytes, at);
        }
        for (; at < limit; at++) {
            all |= bytes[at];
        }
        return (all & 0x8080808080808080L) == 0;
    }

    /** A class of its own, so that only long files pay for making the handle. */
    private static final class Longs {
        static final VarHandle VIEW = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    }
}
