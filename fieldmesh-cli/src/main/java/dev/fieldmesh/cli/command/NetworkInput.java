package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.io.network.TopologyFile;
import dev.fieldmesh.io.network.TopologyOptions;
import java.io.File;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that say how to read a network. */
final class NetworkInput {
    static final String DESCRIPTION =
            "A file, - for standard input, or a generator such as ring:8, grid:3x4 or geometric:100.";

    @Option(
            names = "--directed",
            order = 40,
            description = "Take each link as one-way, from its first agent to its second.")
    boolean directed;

    @Option(
            names = "--largest-component",
            order = 41,
            description = "Keep only the largest part in which all agents hear all.")
    boolean largestComponent;

    /** The network to work on. */
    Topology read(String argument, long seed, Terminal terminal) {
        return kept(readWhole(argument, seed, terminal), terminal);
    }

    /** The network as given, before any agent is dropped. */
    Topology readWhole(String argument, long seed, Terminal terminal) {
        TopologyOptions options =
                TopologyOptions.defaults().withDirected(directed).withNotes(terminal::note);
        if (argument.equals("-")) {
            return TopologyFile.read("standard input", terminal.in(), options);
        }
        boolean generated = Generators.recognises(argument)
                || (argument.matches("[A-Za-z]{2,}:\\w*") && !new File(argument).exists());
        return generated ? Generators.of(argument, directed, seed) : TopologyFile.read(Path.of(argument), options);
    }

    /** The part that {@code --largest-component} keeps. */
    Topology kept(Topology whole, Terminal terminal) {
        Topology part = largestComponent ? Connectivity.largestPart(whole) : whole;
        if (part.size() < whole.size()) {
            terminal.note("Kept the largest component: " + Words.number(part.size()) + " of "
                    + Words.count(whole.size(), "agent") + ".");
        }
        return part;
    }
}
