/** Gives agents a transport and a clock. */
@NullMarked
package dev.fieldmesh.agent.runtime;

import org.jspecify.annotations.NullMarked;
