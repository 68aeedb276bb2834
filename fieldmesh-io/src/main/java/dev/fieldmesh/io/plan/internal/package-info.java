/** The layout of the plan file. Not part of the API. */
@NullMarked
package dev.fieldmesh.io.plan.internal;

import org.jspecify.annotations.NullMarked;
