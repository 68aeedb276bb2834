/** Matrices from literals, tables and Matrix Market files. */
@NullMarked
package dev.fieldmesh.io.matrix;

import org.jspecify.annotations.NullMarked;
