/** How a table was read: each decision about it, and what that rests on. */
@NullMarked
package dev.fieldmesh.io.schema;

import org.jspecify.annotations.NullMarked;
