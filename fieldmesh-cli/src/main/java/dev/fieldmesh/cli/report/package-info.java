/** Text and JSON views of results. */
@NullMarked
package dev.fieldmesh.cli.report;

import org.jspecify.annotations.NullMarked;
