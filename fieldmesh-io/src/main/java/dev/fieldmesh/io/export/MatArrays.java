package dev.fieldmesh.io.export;

import dev.fieldmesh.linalg.SparseMatrix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The arrays of MathWorks' "MAT-File Format", level 5, little-endian. The usual library for this relies on {@code
 * sun.misc.Unsafe}, about which newer JVMs warn on every run.
 */
final class MatArrays {
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int UINT64 = 13;
    private static final int ARRAY = 14;
    private static final int UTF16 = 17;
    private static final int UTF32 = 18;

    private static final int CELL_CLASS = 1;
    private static final int TEXT_CLASS = 4;
    private static final int SPARSE_CLASS = 5;
    private static final int DOUBLE_CLASS = 6;
    private static final int UINT64_CLASS = 15;

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int DESCRIPTION_BYTES = 116;
    private static final short VERSION = 0x0100;

    private MatArrays() {}

    static byte[] header() {
        String description = "MATLAB 5.0 MAT-file, written by Fieldmesh";
        return ByteBuffer.allocate(128)
                .order(ORDER)
                .put((description + " ".repeat(DESCRIPTION_BYTES - description.length()))
                        .getBytes(StandardCharsets.US_ASCII))
                .putLong(0)
                .putShort(VERSION)
                .put((byte) 'I')
                .put((byte) 'M')
                .array();
    }

    /** {@code values} run down each column in turn. */
    static byte[] numbers(String name, int rows, int columns, long[] values, boolean doubles) {
        return array(name, doubles ? DOUBLE_CLASS : UINT64_CLASS, 0, rows, columns, List.of(longs(values, doubles)));
    }

    static byte[] sparse(String name, SparseMatrix matrix) {
        SparseMatrix byColumn = matrix.transposed();
        int count = (int) matrix.weightCount();
        return array(
                name,
                SPARSE_CLASS,
                Math.max(1, count),
                matrix.size(),
                matrix.size(),
                List.of(
                        integers(
                                INT32,
                                IntStream.range(0, count).map(byColumn::column).toArray()),
                        integers(
                                INT32,
                                IntStream.rangeClosed(0, matrix.size())
                                        .map(byColumn::rowStart)
                                        .toArray()),
                        longs(
                                IntStream.range(0, count)
                                        .mapToLong(byColumn::weight)
                                        .toArray(),
                                true)));
    }

    /** Readers disagree on whether a surrogate pair counts once or twice, and UTF-32 has none. */
    static byte[] text(String name, String text) {
        int[] points = text.codePoints().toArray();
        return array(
                name,
                TEXT_CLASS,
                0,
                1,
                points.length,
                List.of(
                        points.length == text.length()
                                ? element(UTF16, List.of(text.getBytes(StandardCharsets.UTF_16LE)))
                                : integers(UTF32, points)));
    }

    /** A column of arrays, which must have empty names. */
    static byte[] cells(String name, int count, IntFunction<byte[]> cell) {
        return array(
                name,
                CELL_CLASS,
                0,
                count,
                1,
                IntStream.range(0, count).mapToObj(cell).toList());
    }

    private static byte[] array(
            String name, int arrayClass, int capacity, int rows, int columns, List<byte[]> content) {
        List<byte[]> parts = new ArrayList<>(List.of(
                integers(UINT32, arrayClass, capacity),
                integers(INT32, rows, columns),
                element(INT8, List.of(name.getBytes(StandardCharsets.US_ASCII)))));
        parts.addAll(content);
        return element(ARRAY, parts);
    }

    private static byte[] integers(int type, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length).order(ORDER);
        bytes.asIntBuffer().put(values);
        return element(type, List.of(bytes.array()));
    }

    private static byte[] longs(long[] values, boolean doubles) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length).order(ORDER);
        for (long value : values) {
            bytes.putLong(doubles ? Double.doubleToLongBits((double) value) : value);
        }
        return element(doubles ? DOUBLE : UINT64, List.of(bytes.array()));
    }

    /** A type, a length and the data, padded to a multiple of eight bytes. */
    private static byte[] element(int type, List<byte[]> data) {
        int length =
                Math.toIntExact(data.stream().mapToLong(part -> part.length).sum());
        ByteBuffer bytes = ByteBuffer.allocate(8 + (length + 7) / 8 * 8);
        bytes.order(ORDER).putInt(type).putInt(length);
        data.forEach(bytes::put);
        return bytes.array();
    }
}
