/** Decoding, tables, numbers and limits, shared by every reader. Not part of the API. */
@NullMarked
package dev.fieldmesh.io.text;

import org.jspecify.annotations.NullMarked;
