/** Writing files safely. Not part of the API. */
@NullMarked
package dev.fieldmesh.io.output;

import org.jspecify.annotations.NullMarked;
