package dev.fieldmesh.cli.command;

import java.util.List;
import java.util.Optional;

/** Finds commands by name. Only the one that runs is loaded, since describing all would slow every start. */
public final class Commands {
    private static final List<String> NAMES = List.of(
            "average",
            "design",
            "inspect",
            "check",
            "simulate",
            "compose",
            "count",
            "compare",
            "pose",
            "export",
            "keygen",
            "deploy",
            "agent");

    private Commands() {}

    /** The names, in the order of the help. */
    public static List<String> names() {
        return NAMES.stream().filter(name -> create(name).isPresent()).toList();
    }

    /** The command {@code average} is the class {@code AverageCommand}, and so on. */
    public static Optional<Subcommand> create(String name) {
        if (!NAMES.contains(name)) {
            return Optional.empty();
        }
        String className = Commands.class.getPackageName() + "." + Character.toUpperCase(name.charAt(0))
                + name.substring(1) + "Command";
        try {
            return Optional.of(Class.forName(className)
                    .asSubclass(Subcommand.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException absent) {
            return Optional.empty();
        }
    }
}
