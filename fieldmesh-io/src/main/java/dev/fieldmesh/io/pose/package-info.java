/** Reads measurements of headings. */
@NullMarked
package dev.fieldmesh.io.pose;

import org.jspecify.annotations.NullMarked;
