/** Reads networks from the files that other tools export. */
@NullMarked
package dev.fieldmesh.io.network;

import org.jspecify.annotations.NullMarked;
