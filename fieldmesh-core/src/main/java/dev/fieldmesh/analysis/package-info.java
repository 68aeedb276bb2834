/** What a matrix does: whether it agrees, when, and on what. */
@NullMarked
package dev.fieldmesh.analysis;

import org.jspecify.annotations.NullMarked;
