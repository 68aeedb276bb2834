/** A thin class for each command, and the options that they share. */
@NullMarked
package dev.fieldmesh.cli.command;

import org.jspecify.annotations.NullMarked;
