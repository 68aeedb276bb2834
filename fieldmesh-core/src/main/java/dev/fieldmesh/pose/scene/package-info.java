/** Measurements made up for a network, from headings that are known. */
@NullMarked
package dev.fieldmesh.pose.scene;

import org.jspecify.annotations.NullMarked;
