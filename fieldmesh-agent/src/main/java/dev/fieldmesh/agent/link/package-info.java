/** What the links of planned agents and of fleets have in common: chunks, windows, timers and encodings. */
@NullMarked
package dev.fieldmesh.agent.link;

import org.jspecify.annotations.NullMarked;
