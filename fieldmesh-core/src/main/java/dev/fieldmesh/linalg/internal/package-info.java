/** Kernels and dense algorithms. Not part of the API. */
@NullMarked
package dev.fieldmesh.linalg.internal;

import org.jspecify.annotations.NullMarked;
