/** Standard input, output and error. */
@NullMarked
package dev.fieldmesh.cli.terminal;

import org.jspecify.annotations.NullMarked;
