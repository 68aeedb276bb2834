/** What each method of averaging costs, the usual real-valued ones included. See {@code Fieldmesh.compare}. */
@NullMarked
package dev.fieldmesh.compare;

import org.jspecify.annotations.NullMarked;
