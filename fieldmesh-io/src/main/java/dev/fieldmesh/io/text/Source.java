package dev.fieldmesh.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The bytes of a user's file or stream, which can be read more than once. A long stream is kept in a temporary file. */
public final class Source {
    private final String name;
    private final @Nullable Path file;
    private @Nullable InputStream stream;
    private byte @Nullable [] whole;
    private @Nullable FileChannel spool;

    private Source(String name, @Nullable Path file, @Nullable InputStream stream) {
        this.name = name;
        this.file = file;
        this.stream = stream;
    }

    /** {@code FILE#PART} picks a sheet of a workbook. */
    public static Source of(Path file) {
        return new Source(file.toString(), file, null);
    }

    /** The stream will be read to its end, and left open. */
    public static Source of(String name, InputStream in) {
        return new Source(name, null, in);
    }

    String name() {
        return name;
    }

    /** The whole text, in memory. */
    public Text text(Consumer<String> notes) {
        if (file != null && whole == null && spool == null) {
            return Text.read(file, notes);
        }
        try {
            return Text.read(name, stream != null ? stream : raw(), notes);
        } catch (IOException failure) {
            throw Bytes.unreadable(name, failure);
        }
    }

    /** The size as it is stored. A stream or a pipe is taken in now, and is kept in memory if it has fewer bytes than given. */
    long size(int inMemory) throws IOException {
        if (file != null && (Files.isRegularFile(file) || !Files.isReadable(file) || Files.isDirectory(file))) {
            return Files.isRegularFile(file) && Files.isReadable(file) ? Files.size(file) : 0;
        }
        if (whole == null && spool == null) {
            try (InputStream pipe = file == null ? InputStream.nullInputStream() : Files.newInputStream(file)) {
                takeIn(stream == null ? pipe : stream, inMemory);
            }
            stream = null;
        }
        return spool != null ? spool.size() : Objects.requireNonNull(whole).length;
    }

    /** The bytes as they are stored, once {@link #size} has been asked. */
    InputStream raw() throws IOException {
        FileChannel channel = spool;
        if (channel == null) {
            return whole != null ? new ByteArrayInputStream(whole) : Files.newInputStream(Objects.requireNonNull(file));
        }
        return new InputStream() {
            private long position;

            @Override
            public int read(byte[] into, int start, int length) throws IOException {
                int count = channel.read(ByteBuffer.wrap(into, start, length), position);
                position += Math.max(count, 0);
                return count;
            }

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }
        };
    }

    /** Only its owner can read the file, and the system removes it once it is closed or the process ends. */
    private void takeIn(InputStream in, int inMemory) throws IOException {
        byte[] start = in.readNBytes(inMemory);
        if (start.length < inMemory) {
            whole = start;
            return;
        }
        spool = FileChannel.open(
                Files.createTempFile("fieldmesh", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        OutputStream out = Channels.newOutputStream(spool);
        out.write(start);
        in.transferTo(out);
    }
}
