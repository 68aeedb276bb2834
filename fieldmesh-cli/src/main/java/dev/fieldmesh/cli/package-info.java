/** The command-line program. Its classes are no API: its commands, flags, exit codes and JSON keys are. */
@NullMarked
package dev.fieldmesh.cli;

import org.jspecify.annotations.NullMarked;
