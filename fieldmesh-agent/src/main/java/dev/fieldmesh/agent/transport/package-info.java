/** Addresses, what a transport must do, and the transport over UDP. */
@NullMarked
package dev.fieldmesh.agent.transport;

import org.jspecify.annotations.NullMarked;
