/** What a member adds in each epoch, and what it reports. */
@NullMarked
package dev.fieldmesh.agent.fleet.epochs;

import org.jspecify.annotations.NullMarked;
