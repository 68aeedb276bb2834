/** What every part shares: errors that carry their place, and limits on long work. */
@NullMarked
package dev.fieldmesh.base;

import org.jspecify.annotations.NullMarked;
