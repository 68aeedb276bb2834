package dev.fieldmesh.io.matrix;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.internal.MatrixReader;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.linalg.SparseMatrix;
import java.nio.file.Path;

/** Reads a square matrix of integers. Entries are reduced mod p, and 3.0 or 3e0 count as 3. */
public final class MatrixFile {
    private MatrixFile() {}

    /**
     * Reads a table with one row of the matrix on each line, or a Matrix Market file.
     *
     * @throws BadInputException if the file cannot be read, or holds no square matrix of integers
     */
    public static SparseMatrix read(Path file, PrimeField field) {
        return MatrixReader.read(Text.read(file, note -> {}), field, note -> {});
    }

    /**
     * Reads a literal such as {@code [2 1 1; 2 1 1; 2 1 1]} or {@code [[1, 0], [1, 0]]}.
     *
     * @throws BadInputException if the text is no square matrix of integers
     */
    public static SparseMatrix parse(String literal, PrimeField field) {
        return MatrixReader.read(Text.of("the matrix", literal), field, note -> {});
    }
}
