/** Reads tables of readings as people and spreadsheets save them. */
@NullMarked
package dev.fieldmesh.io.readings;

import org.jspecify.annotations.NullMarked;
