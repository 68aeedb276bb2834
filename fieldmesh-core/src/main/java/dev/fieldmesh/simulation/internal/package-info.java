/** Running rounds in memory. Not part of the API. */
@NullMarked
package dev.fieldmesh.simulation.internal;

import org.jspecify.annotations.NullMarked;
