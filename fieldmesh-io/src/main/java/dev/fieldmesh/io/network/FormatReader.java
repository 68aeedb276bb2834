package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Text;
import java.util.List;

/**
 * All that is known of one format of networks: how to tell its files, and how to read them. A new format is a class
 * that implements this, and a constant of {@link TopologyFormat} that holds it.
 */
interface FormatReader {
    /** How much it says that a reader recognises a file. {@link Formats} asks those with the better evidence first. */
    enum Evidence {
        /** A banner or an alphabet that only this format has. */
        SIGNATURE,
        /** The brackets of a general syntax, such as JSON's. */
        BRACKETS,
        /** Keywords that open the file. */
        KEYWORDS,
        /** A loose pattern, which a file in another format may fit too. */
        RESEMBLANCE
    }

    /** Throws a {@link BadInputException} for a fault, which is placed at the file unless it has a place. */
    Topology read(Text text, TopologyOptions options);

    /** Whether the file opens as one in this format does. */
    default boolean recognises(Opening opening) {
        return false;
    }

    /** What {@link #recognises} goes by. */
    default Evidence evidence() {
        return Evidence.KEYWORDS;
    }

    /** The root elements by which XML is known to be in this format. */
    default List<String> xmlRoots() {
        return List.of();
    }

    /** The endings of its files' names, in lower case and without the dot. They count only if no content is recognised. */
    default List<String> endings() {
        return List.of();
    }

    /** Further names, in lower case, by which users ask for it. */
    default List<String> otherNames() {
        return List.of();
    }

    /** Whether a file may be a table. If not, the options that make links from a table's columns are refused. */
    default boolean readsTables() {
        return false;
    }
}
