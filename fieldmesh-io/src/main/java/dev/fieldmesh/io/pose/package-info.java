/** Reads and writes headings, and measurements of them. */
@NullMarked
package dev.fieldmesh.io.pose;

import org.jspecify.annotations.NullMarked;
