/** Gives agents a transport and a clock. */
@NullMarked
package dev.fieldmesh.agent.runtime.internal;

import org.jspecify.annotations.NullMarked;
