/** A fleet member's metrics for Prometheus, its status as JSON, and a live page. */
@NullMarked
package dev.fieldmesh.status;

import org.jspecify.annotations.NullMarked;
