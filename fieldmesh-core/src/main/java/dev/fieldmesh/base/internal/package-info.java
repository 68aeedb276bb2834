/** Compact containers and helpers for messages. Not part of the API. */
@NullMarked
package dev.fieldmesh.base.internal;

import org.jspecify.annotations.NullMarked;
