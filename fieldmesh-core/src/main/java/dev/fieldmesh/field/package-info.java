/** Arithmetic modulo a prime. */
@NullMarked
package dev.fieldmesh.field;

import org.jspecify.annotations.NullMarked;
