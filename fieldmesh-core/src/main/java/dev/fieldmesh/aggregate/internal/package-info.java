/** Readings as residues and back. Not part of the API. */
@NullMarked
package dev.fieldmesh.aggregate.internal;

import org.jspecify.annotations.NullMarked;
