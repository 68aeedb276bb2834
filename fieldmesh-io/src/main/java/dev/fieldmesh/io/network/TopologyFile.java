package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.MatrixMarket;
import dev.fieldmesh.io.text.Text;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads a network from a file, whose format is found from its content and name. Faults are {@link BadInputException}s. */
public final class TopologyFile {
    private TopologyFile() {}

    public static Topology read(Path file) {
        return read(file, TopologyOptions.defaults());
    }

    /** Reads a file. {@code FILE#3} picks the third graph of a graph6 file, or the third sheet of a workbook. */
    public static Topology read(Path file, TopologyOptions options) {
        String part = Text.part(file);
        if (!part.isEmpty()) {
            Text whole = Text.read(Text.withoutPart(file), note -> {});
            if (options.format == TopologyFormat.GRAPH6 || Formats.detect(whole) == TopologyFormat.GRAPH6) {
                return Graph6.read(whole, part, options);
            }
        }
        return read(Text.read(file, options.notes), options);
    }

    /** Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages. */
    public static Topology read(String name, InputStream in, TopologyOptions options) {
        return read(Text.read(name, in, options.notes), options);
    }

    private static Topology read(Text text, TopologyOptions options) {
        if (text.firstCharacter() == ' ') {
            throw new BadInputException(text.at(0), "The file is empty. Check that it was saved whole.");
        }
        TopologyFormat format = options.format == null ? Formats.detect(text) : options.format;
        try {
            return format == null ? Tables.read(text, options) : read(text, format, options);
        } catch (BadInputException e) {
            throw e.at(text.at(0));
        }
    }

    private static Topology read(Text text, TopologyFormat format, TopologyOptions options) {
        return switch (format) {
            case EDGES, ADJACENCY_LIST, MATRIX, POSITIONS -> Tables.read(text, options.withFormat(format));
            case JSON -> {
                PlanReader.requireNoPlan(text, "a network");
                yield NodeLink.matches(text) ? NodeLink.read(text, linked(options)) : Tables.read(text, options);
            }
            case GRAPHML -> GraphMl.read(text, linked(options));
            case GML -> Gml.read(text, linked(options));
            case DOT -> Dot.read(text, linked(options));
            case GEXF -> Gexf.read(text, linked(options));
            case PAJEK -> Pajek.read(text, linked(options));
            case DIMACS -> Dimacs.read(text, linked(options));
            case SNDLIB -> SndLib.read(text, linked(options));
            case GRAPH6 -> Graph6.read(text, "", linked(options));
            case MTX -> AdjacencyMatrix.read(MatrixMarket.read(text), linked(options));
            case G2O -> PoseLinks.read(text, linked(options));
        };
    }

    /** Refuses options that a format with its own links would otherwise ignore. */
    private static TopologyOptions linked(TopologyOptions options) {
        if (options.radioRange != null || !options.linkColumns.isEmpty()) {
            throw new BadInputException(Message.of("This file gives its own links.")
                    .withRemedy(
                            "Leave out ",
                            options.radioRange == null ? Setting.LINK_COLUMNS : Setting.RADIO_RANGE,
                            ", which is for tables."));
        }
        return options;
    }
}
