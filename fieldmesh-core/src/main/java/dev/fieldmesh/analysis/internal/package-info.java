/** Verification of plans. Not part of the API. */
@NullMarked
package dev.fieldmesh.analysis.internal;

import org.jspecify.annotations.NullMarked;
