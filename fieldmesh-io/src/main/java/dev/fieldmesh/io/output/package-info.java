/** Writing tables. Not part of the API. */
@NullMarked
package dev.fieldmesh.io.output;

import org.jspecify.annotations.NullMarked;
