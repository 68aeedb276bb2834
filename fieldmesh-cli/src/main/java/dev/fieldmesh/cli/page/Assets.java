package dev.fieldmesh.cli.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** The script and style that every page carries. */
final class Assets {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final Pattern IMPORT = Pattern.compile("(?m)^import [^;]* from \"\\./([a-z]+\\.js)\";\\n");

    private Assets() {}

    static String style() {
        return resource("page.css");
    }

    static String script() {
        StringBuilder script =
                new StringBuilder("\n/* d3:\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js"));
        script.append("\n(() => {\n\"use strict\";\n");
        bundle("main.js", new HashSet<>(), script);
        return script.append("})();\n").toString();
    }

    /** Lets the browser run this one script, and fetch nothing. */
    static String policy(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
            return "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
                    + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Appends a module after those that it imports. All end up in one scope, so their top-level names must differ. */
    private static void bundle(String module, Set<String> bundled, StringBuilder script) {
        if (bundled.add(module)) {
            String source = resource(module);
            IMPORT.matcher(source).results().forEach(imported -> bundle(imported.group(1), bundled, script));
            script.append(IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export ", ""));
        }
    }

    /** A browser drops carriage returns before it checks the digest. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
