/** The paper's own weights: closed forms, counting and search. */
@NullMarked
package dev.fieldmesh.design.classic;

import org.jspecify.annotations.NullMarked;
