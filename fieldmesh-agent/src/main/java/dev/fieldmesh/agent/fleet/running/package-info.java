/** A member on a real clock, with its threads and its input. */
@NullMarked
package dev.fieldmesh.agent.fleet.running;

import org.jspecify.annotations.NullMarked;
