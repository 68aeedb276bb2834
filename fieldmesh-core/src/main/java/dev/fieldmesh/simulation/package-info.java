/** Following one start state through the rounds. */
@NullMarked
package dev.fieldmesh.simulation;

import org.jspecify.annotations.NullMarked;
