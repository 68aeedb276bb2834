package dev.fieldmesh.cli;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Rewrites the {@code examples/} paths at the foot of a help page, so that they can be pasted where the user stands. */
final class ExamplePaths {
    private static final Pattern EXAMPLE = Pattern.compile("(?<= )examples/\\S+");
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./:+-]+");

    /** An installed jar is in {@code lib}, and the deepest of a checkout in {@code fieldmesh-cli/target/quick}. */
    private static final int MOST_LEVELS_UP = 4;

    private ExamplePaths() {}

    /** Replaces the usual footer, which would also break a long command across lines. */
    static void addTo(CommandLine command) {
        command.getHelpSectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_FOOTER,
                        help -> footer(
                                help.commandSpec().usageMessage().footer(),
                                program().flatMap(ExamplePaths::home),
                                Path.of("").toAbsolutePath()));
    }

    /** The folder that holds the examples of this jar or folder of classes. A jar that was copied alone has none. */
    static Optional<Path> home(Path program) {
        Path folder = program.toAbsolutePath().normalize().getParent();
        for (int level = 0; folder != null && level < MOST_LEVELS_UP; level++) {
            if (Files.isRegularFile(folder.resolve("examples/greenhouse/links.csv"))) {
                return Optional.of(folder);
            }
            folder = folder.getParent();
        }
        return Optional.empty();
    }

    /** Without a home, the lines that need an example are left out. */
    static String footer(String[] lines, Optional<Path> home, Path workingFolder) {
        return Arrays.stream(lines)
                .filter(line -> home.isPresent() || !EXAMPLE.matcher(line).find())
                .map(line -> home.filter(folder -> !folder.equals(workingFolder))
                        .map(folder -> withFullPaths(line, folder))
                        .orElse(line))
                .map(line -> line + System.lineSeparator())
                .collect(Collectors.joining());
    }

    private static String withFullPaths(String line, Path home) {
        return EXAMPLE.matcher(line)
                .replaceAll(example -> Matcher.quoteReplacement(
                        quoted(home.resolve(example.group()).toString())));
    }

    private static String quoted(String path) {
        if (NEEDS_NO_QUOTES.matcher(path.replace(File.separatorChar, '/')).matches()) {
            return path;
        }
        return File.separatorChar == '\\' ? '"' + path + '"' : "'" + path.replace("'", "'\\''") + "'";
    }

    private static Optional<Path> program() {
        CodeSource source = ExamplePaths.class.getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException notAFile) {
            return Optional.empty();
        }
    }
}
