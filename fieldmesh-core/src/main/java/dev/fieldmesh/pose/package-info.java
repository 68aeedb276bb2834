/** Which way each camera faces, from measurements between neighbours. */
@NullMarked
package dev.fieldmesh.pose;

import org.jspecify.annotations.NullMarked;
