/** A plan: the weights that agents follow, as data. */
@NullMarked
package dev.fieldmesh.plan;

import org.jspecify.annotations.NullMarked;
