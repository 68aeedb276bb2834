/** Distances, centres, trees and components. Not part of the API. */
@NullMarked
package dev.fieldmesh.graph.internal;

import org.jspecify.annotations.NullMarked;
