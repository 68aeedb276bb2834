/** The forms in which matrices are written. Not part of the API. */
@NullMarked
package dev.fieldmesh.io.matrix.internal;

import org.jspecify.annotations.NullMarked;
