/** Writes plans for other tools: firmware, SciPy, MATLAB, spreadsheets and Graphviz. */
@NullMarked
package dev.fieldmesh.io.export;

import org.jspecify.annotations.NullMarked;
