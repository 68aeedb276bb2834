/** Measures fleets: on simulated time, and as real processes beside Serf. */
@NullMarked
package dev.fieldmesh.bench.fleet;

import org.jspecify.annotations.NullMarked;
