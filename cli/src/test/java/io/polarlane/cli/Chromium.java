package io.polarlane.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One tab of headless Chromium, driven by the DevTools protocol over a pipe. */
final class Chromium implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PATIENCE_SECONDS = 120;

    private final Process process;
    private final List<JsonNode> events = new ArrayList<>();
    private String session = "";
    private int calls;

    Chromium(Path program, Path profile) throws IOException {
        // The protocol uses descriptors 3 and 4, which Java cannot hand to a child.
        List<String> command = new ArrayList<>(List.of("sh", "-c", "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null", "sh",
                program.toString(), "--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic",
                "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
        CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(process::destroyForcibly);
        String tab = call("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText();
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true)).path("sessionId").asText();
        for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
            call(domain + ".enable", Map.of());
        }
    }

    static Optional<Path> find() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable).findFirst();
    }

    /** Loads a file in a window of this width, and forgets the events of earlier pages. */
    void open(Path page, int width) throws IOException {
        call("Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        events.clear();
        call("Page.navigate", Map.of("url", page.toUri().toString()));
        evaluate("new Promise(done => document.readyState == 'complete' ? done() : addEventListener('load', done))");
    }

    JsonNode evaluate(String script) throws IOException {
        JsonNode answer =
                call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
        if (answer.has("exceptionDetails")) {
            throw new IOException(answer.toString());
        }
        return answer.at("/result/value");
    }

    /** Every address that the page asked for, its own included. */
    List<String> requests() {
        return named("Network.requestWillBeSent").map(event -> event.at("/request/url").asText())
                .filter(url -> !url.startsWith("data:")).toList();
    }

    List<String> console() {
        return Stream.of("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown").flatMap(this::named)
                .map(JsonNode::toString).toList();
    }

    @Override
    public void close() throws IOException {
        // Chromium shuts down in order when its pipe closes, and so leaves nothing behind.
        process.getOutputStream().close();
        process.onExit().join();
    }

    private Stream<JsonNode> named(String method) {
        return events.stream().filter(event -> event.path("method").asText().equals(method))
                .map(event -> event.path("params"));
    }

    private JsonNode call(String method, Map<String, ?> parameters) throws IOException {
        Map<String, Object> request = new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
        if (!session.isEmpty()) {
            request.put("sessionId", session);
        }
        process.getOutputStream().write(JSON.writeValueAsBytes(request));
        process.getOutputStream().write(0);
        process.getOutputStream().flush();
        JsonNode message = next();
        for (; message.path("id").asInt() != calls; message = next()) {
            events.add(message);
        }
        if (message.has("error")) {
            throw new IOException(method + ": " + message);
        }
        return message.path("result");
    }

    private JsonNode next() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int value = process.getInputStream().read(); value != 0; value = process.getInputStream().read()) {
            if (value < 0) {
                throw new EOFException("Chromium ended, or gave no answer in " + PATIENCE_SECONDS + " s");
            }
            message.write(value);
        }
        return JSON.readTree(message.toByteArray());
    }
}
