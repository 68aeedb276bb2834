/** Pose graphs and tables of angles, read and written. */
@NullMarked
package dev.fieldmesh.io.pose.internal;

import org.jspecify.annotations.NullMarked;
