package dev.fieldmesh.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.cli.Browser;
import dev.fieldmesh.cli.Outcome;
import dev.fieldmesh.fleet.Member;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A fleet with one column, temperature, whose members are processes of {@code fleet run}. */
final class House implements AutoCloseable {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final Path folder;
    private final List<RunningAgent> started = new ArrayList<>();

    /** A member at work. */
    record Resident(RunningAgent process, Path errorFile) {
        /** Passes over lines until one holds the phrase. */
        Outcome awaitLine(String phrase) throws Exception {
            long end = System.nanoTime() + Duration.ofMinutes(1).toNanos();
            Outcome line = process.line();
            for (; !line.out().contains(phrase); line = process.line()) {
                assertThat(end - System.nanoTime())
                        .as("the time left to print %s, after%n%s%n%s", phrase, line.out(), errors())
                        .isPositive();
            }
            return line;
        }

        void awaitWarning(String phrase) throws Exception {
            Browser.await(() -> errors().contains(phrase));
        }

        String errors() throws IOException {
            return Files.readString(errorFile);
        }
    }

    /** Readings count for an hour, so that no test races against their age. */
    House(Path folder) {
        this.folder = folder;
        Outcome.of("fleet", "init", folder, "--column=temperature=-40.0..85.0", "--every=500ms", "--max-age=1h")
                .expect(0);
    }

    /** Admits a member, and returns the command that runs it. */
    List<String> command(String name, Object... options) {
        Path file = folder.resolve(name + ".json");
        Path key = folder.resolve(name + ".key");
        Outcome.of("fleet", "admit", folder, name, Member.createKey(key), "-o", file)
                .expect(0);
        return Stream.concat(Stream.of("fleet", "run", file, "--key", key), Arrays.stream(options))
                .map(String::valueOf)
                .toList();
    }

    Resident start(String name, Map<String, String> environment, Object... options) throws IOException {
        Path errors = folder.resolve(name + ".log");
        RunningAgent process = RunningAgent.process(command(name, options), environment, errors);
        started.add(process);
        return new Resident(process, errors);
    }

    static HttpResponse<String> get(int port, String path) throws IOException, InterruptedException {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .timeout(Duration.ofSeconds(RunningAgent.PATIENCE_SECONDS))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() throws IOException {
        for (RunningAgent process : started) {
            process.close();
        }
    }
}
