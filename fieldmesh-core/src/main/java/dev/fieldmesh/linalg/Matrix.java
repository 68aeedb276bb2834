package dev.fieldmesh.linalg;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;

/** An immutable square matrix over a prime field. Entry (i, j) is the weight that i gives to the value of j. */
public sealed interface Matrix permits SparseMatrix, KroneckerMatrix {
    PrimeField field();

    /** The number of rows, and of columns. */
    int size();

    /** The number of entries that are not 0. */
    long weightCount();

    Matrix transposed();

    /** The same matrix with every weight stored. Throws {@link BadInputException} if there are too many. */
    SparseMatrix expanded();
}
