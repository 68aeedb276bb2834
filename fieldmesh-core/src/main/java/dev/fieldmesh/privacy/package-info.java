/** Masks that hide readings, and whom they fail to hide. */
@NullMarked
package dev.fieldmesh.privacy;

import org.jspecify.annotations.NullMarked;
