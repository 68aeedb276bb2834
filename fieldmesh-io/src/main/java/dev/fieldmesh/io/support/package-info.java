/** Text and file helpers that the command line shares with this module. Not part of the API. */
@NullMarked
package dev.fieldmesh.io.support;

import org.jspecify.annotations.NullMarked;
