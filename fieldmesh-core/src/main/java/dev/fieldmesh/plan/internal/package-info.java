/** Views of a plan. Not part of the API. */
@NullMarked
package dev.fieldmesh.plan.internal;

import org.jspecify.annotations.NullMarked;
