/** Readings going in, and their exact sums and means coming out. */
@NullMarked
package dev.fieldmesh.aggregate;

import org.jspecify.annotations.NullMarked;
