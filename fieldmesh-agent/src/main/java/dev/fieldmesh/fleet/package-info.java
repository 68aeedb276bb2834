/** Fleets: members that design their own plan, heal by themselves, and learn the exact sum of their readings in every epoch. An {@link dev.fieldmesh.fleet.Authority} admits them, a {@link dev.fieldmesh.fleet.Member} runs one, and a {@link dev.fieldmesh.fleet.Rehearsal} tries a whole fleet in one process. */
@NullMarked
package dev.fieldmesh.fleet;

import org.jspecify.annotations.NullMarked;
