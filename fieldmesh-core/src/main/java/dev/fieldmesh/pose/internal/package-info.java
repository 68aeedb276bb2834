/** The paper's Algorithm 2, and its refinement to least squares. */
@NullMarked
package dev.fieldmesh.pose.internal;

import org.jspecify.annotations.NullMarked;
