package dev.fieldmesh.linalg;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;

/** An immutable square matrix over a prime field. Entry (i, j) is the weight that i gives to the value of j. */
public sealed interface Matrix permits SparseMatrix, KroneckerMatrix {
    /** The field of the entries. */
    PrimeField field();

    /** The number of rows, and of columns. */
    int size();

    /** The number of entries that are not 0. */
    long weightCount();

    /** The matrix with rows and columns exchanged. A product stays a product. */
    Matrix transposed();

    /**
     * The same matrix with every weight stored.
     *
     * @throws BadInputException for a product with more than 200,000,000 rows or weights
     */
    SparseMatrix expanded();
}
