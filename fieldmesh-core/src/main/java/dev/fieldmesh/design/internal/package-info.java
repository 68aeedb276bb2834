/** One class for each design method. Not part of the API. */
@NullMarked
package dev.fieldmesh.design.internal;

import org.jspecify.annotations.NullMarked;
