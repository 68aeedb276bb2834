/** The front door of the library. */
@NullMarked
package dev.fieldmesh;

import org.jspecify.annotations.NullMarked;
