/** The files of a deployment: keys, the roster, and each agent's configuration and readings. */
@NullMarked
package dev.fieldmesh.cli.deployment;

import org.jspecify.annotations.NullMarked;
