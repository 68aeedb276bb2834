/** Sealed, reliable links to admitted neighbours. */
@NullMarked
package dev.fieldmesh.agent.fleet.links;

import org.jspecify.annotations.NullMarked;
