/** The usual ways to average, and a comparison that runs them beside the finite-field methods. */
@NullMarked
package dev.fieldmesh.baseline;

import org.jspecify.annotations.NullMarked;
