/**
 * Finds the roles of a table's columns, for links, positions, readings and angles alike.
 *
 * <p>A reader fills a {@code Draft} with decisions, and then follows the finished {@code TableSchema} without deciding
 * anything more. Each decision starts from the <i>usual</i> choice, which headings and places suggest, and holds it
 * against the evidence in the cells. Evidence that singles out a choice makes it evident. Evidence against the usual
 * choice, with no one better choice, is a stop. Whatever else leaves a doubt is an assumption.
 */
@NullMarked
package dev.fieldmesh.io.schema.internal;

import org.jspecify.annotations.NullMarked;
