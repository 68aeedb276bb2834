/** What a fleet's authority has signed: the fleet's description, admissions and revocations. */
@NullMarked
package dev.fieldmesh.agent.fleet.charter;

import org.jspecify.annotations.NullMarked;
