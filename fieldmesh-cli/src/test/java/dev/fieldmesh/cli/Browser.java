package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.io.support.JsonObject;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven by the few calls of the WebDriver protocol that the tests need. */
public final class Browser implements AutoCloseable {
    static final String RIGHT = "\uE014";
    static final String HOME = "\uE011";

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Process driver;
    private String address = "";

    public Browser(Path downloads) throws Exception {
        Path chromium = Outside.program("chromium");
        Path log = downloads.resolve("driver.log");
        // The driver listens on loopback only.
        driver = new ProcessBuilder(Outside.program("chromedriver").toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Pattern started = Pattern.compile("(?s).*successfully on port (\\d+)\\..*");
            await(() -> started.matcher(Files.readString(log)).matches());
            address =
                    "http://127.0.0.1:" + started.matcher(Files.readString(log)).replaceAll("$1") + "/session";
            address += "/" + call("", capabilities(chromium, downloads)).text("value", "sessionId");
        } catch (Exception | AssertionError failure) {
            stop();
            throw failure;
        }
    }

    private static JsonObject capabilities(Path chromium, Path downloads) {
        JsonObject options = new JsonObject()
                .put("binary", chromium.toString())
                .put("prefs", new JsonObject().put("download.default_directory", downloads.toString()))
                .put(
                        "args",
                        List.of(
                                "--headless=new",
                                // The sandbox refuses to start as root, as in a container.
                                "--no-sandbox",
                                "--disable-gpu",
                                "--disable-dev-shm-usage",
                                "--no-proxy-server",
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
        JsonObject wanted = new JsonObject()
                .put("goog:chromeOptions", options)
                .put("goog:loggingPrefs", new JsonObject().put("browser", "ALL").put("performance", "ALL"));
        return new JsonObject().put("capabilities", new JsonObject().put("alwaysMatch", wanted));
    }

    public static void await(Callable<Boolean> condition) throws Exception {
        for (long end = System.nanoTime() + PATIENCE.toNanos(); !condition.call(); Thread.sleep(20)) {
            assertThat(end - System.nanoTime()).as("the time left to wait").isPositive();
        }
    }

    void open(Path page, int width) throws Exception {
        open(page.toUri(), width);
    }

    /** Loads a page, and forgets what earlier ones logged. */
    public void open(URI page, int width) throws Exception {
        JsonObject screen = new JsonObject()
                .put("width", width)
                .put("height", 720)
                .put("deviceScaleFactor", 1)
                .put("mobile", false);
        call(
                "/goog/cdp/execute",
                new JsonObject()
                        .put("cmd", "Emulation.setDeviceMetricsOverride")
                        .put("params", screen));
        console();
        requests();
        call("/url", new JsonObject().put("url", page.toString()));
    }

    /** The value of a JavaScript expression, in the form of {@link Outcome#json}. */
    public Object evaluate(String expression) throws Exception {
        return call(
                        "/execute/sync",
                        new JsonObject().put("script", "return " + expression).put("args", List.of()))
                .json("value");
    }

    public List<String> texts(String selector) throws Exception {
        return ((List<?>) evaluate("[...document.querySelectorAll('" + selector + "')].map(node => node.textContent)"))
                .stream().map(String::valueOf).toList();
    }

    /** Sends real key presses to the first element that matches. */
    void press(String selector, String keys) throws Exception {
        Map<?, ?> element = (Map<?, ?>)
                call("/element", new JsonObject().put("using", "css selector").put("value", selector))
                        .json("value");
        call("/element/" + element.values().iterator().next() + "/value", new JsonObject().put("text", keys));
    }

    /** What was written to the console since the last call, errors and refused requests included. */
    public List<String> console() throws Exception {
        return log("browser").toList();
    }

    /** The addresses asked for since the last call. */
    public List<String> requests() throws Exception {
        return log("performance")
                .map(entry -> new Outcome(0, entry, ""))
                .filter(entry -> entry.text("message", "method").equals("Network.requestWillBeSent"))
                .map(entry -> entry.text("message", "params", "request", "url"))
                .filter(url -> !url.startsWith("data:") && !url.startsWith("chrome"))
                .toList();
    }

    private Stream<String> log(String type) throws Exception {
        return ((List<?>) call("/se/log", new JsonObject().put("type", type)).json("value"))
                .stream().map(entry -> String.valueOf(((Map<?, ?>) entry).get("message")));
    }

    private Outcome call(String path, JsonObject body) throws Exception {
        StringWriter text = new StringWriter();
        body.writeLineTo(text);
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(address + path))
                        .timeout(PATIENCE)
                        .POST(HttpRequest.BodyPublishers.ofString(text.toString()))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return new Outcome(0, response.body(), "");
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try {
            client.send(
                    HttpRequest.newBuilder(URI.create(address))
                            .timeout(PATIENCE)
                            .DELETE()
                            .build(),
                    HttpResponse.BodyHandlers.discarding());
        } finally {
            stop();
        }
    }

    private void stop() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
    }
}
