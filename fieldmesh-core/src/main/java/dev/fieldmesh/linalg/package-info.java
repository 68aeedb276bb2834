/** Square matrices over a prime field. */
@NullMarked
package dev.fieldmesh.linalg;

import org.jspecify.annotations.NullMarked;
