/** Readings going in, and their exact sums, means and other statistics coming out. */
@NullMarked
package dev.fieldmesh.aggregate;

import org.jspecify.annotations.NullMarked;
