/** Writes a result as one self-contained HTML page. The scripts that draw its figures are resources. */
@NullMarked
package dev.fieldmesh.cli.page;

import org.jspecify.annotations.NullMarked;
