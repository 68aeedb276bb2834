package dev.fieldmesh.bench;

import dev.fieldmesh.base.internal.Words;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named parts of the comparison, or all, from the root of the checkout. Start it with the script {@code run}. */
public final class Benchmarks {
    private interface Part {
        void run() throws IOException;
    }

    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("echo", Contests::echo);
        parts.put("rounds", Contests::rounds);
        parts.put("kronecker", Contests::kronecker);
        parts.put("verdict", Contests::verdict);
        parts.put("polynomial", Contests::polynomial);
        parts.put("count", Contests::count);
        parts.put("scale", WholeRuns::scale);
        parts.put("geometric", WholeRuns::geometric);
        parts.put("tree", WholeRuns::tree);
        parts.put("log", LogRuns::log);
        parts.put("start", WholeRuns::start);
        if (!parts.keySet().containsAll(List.of(arguments))) {
            System.err.println("error: Name no part, or some of " + String.join(", ", parts.keySet()) + ".");
            System.exit(2);
        }
        if (arguments.length > 0) {
            parts.keySet().retainAll(List.of(arguments));
        }
        System.out.println("Java " + Runtime.version() + ", "
                + Words.count(Runtime.getRuntime().availableProcessors(), "core"));
        for (Part part : parts.values()) {
            part.run();
        }
    }
}
