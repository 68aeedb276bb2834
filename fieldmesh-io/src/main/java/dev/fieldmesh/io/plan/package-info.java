/** The plan file. */
@NullMarked
package dev.fieldmesh.io.plan;

import org.jspecify.annotations.NullMarked;
