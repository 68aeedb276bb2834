/** Networks: who can send to whom. */
@NullMarked
package dev.fieldmesh.graph;

import org.jspecify.annotations.NullMarked;
