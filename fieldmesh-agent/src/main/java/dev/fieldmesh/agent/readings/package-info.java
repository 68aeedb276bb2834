/** Takes in an agent's own readings, one line for each epoch. */
@NullMarked
package dev.fieldmesh.agent.readings;

import org.jspecify.annotations.NullMarked;
