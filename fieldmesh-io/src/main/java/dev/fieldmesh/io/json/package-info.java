/** JSON without rounding. Not part of the API. */
@NullMarked
package dev.fieldmesh.io.json;

import org.jspecify.annotations.NullMarked;
