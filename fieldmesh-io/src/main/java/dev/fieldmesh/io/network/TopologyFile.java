package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.internal.Table;
import dev.fieldmesh.io.text.internal.Text;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads a network from a file, whose format is found from its content and name. Faults are {@link BadInputException}s. */
public final class TopologyFile {
    private TopologyFile() {}

    public static Topology read(Path file) {
        return read(file, TopologyOptions.defaults());
    }

    public static Topology read(Path file, TopologyOptions options) {
        return read(Text.read(file, options.notes), options);
    }

    /** Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages. */
    public static Topology read(String name, InputStream in, TopologyOptions options) {
        return read(Text.read(name, in, options.notes), options);
    }

    private static Topology read(Text text, TopologyOptions options) {
        try {
            if (text.firstCharacter() == '<') {
                return GraphMl.read(text, options);
            }
            if (Pattern.compile("(?m)^\\s*graph\\s*\\[")
                    .matcher(text.content())
                    .region(0, Math.min(4096, text.content().length()))
                    .find()) {
                return Gml.read(text, options);
            }
            return EdgeList.read(Table.split(text, options.dialect.separator(), options.notes), options);
        } catch (BadInputException e) {
            throw e.at(text.at(0));
        }
    }
}
