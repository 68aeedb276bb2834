/** Choosing weights for a network. */
@NullMarked
package dev.fieldmesh.design;

import org.jspecify.annotations.NullMarked;
