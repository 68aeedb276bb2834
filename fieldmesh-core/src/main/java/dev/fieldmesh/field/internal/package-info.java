/** Factoring polynomials, and their orders. Not part of the API. */
@NullMarked
package dev.fieldmesh.field.internal;

import org.jspecify.annotations.NullMarked;
