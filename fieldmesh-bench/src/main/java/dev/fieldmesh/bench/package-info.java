/** Measures Fieldmesh beside its peers. */
@NullMarked
package dev.fieldmesh.bench;

import org.jspecify.annotations.NullMarked;
