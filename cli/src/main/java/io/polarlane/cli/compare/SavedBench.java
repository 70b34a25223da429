package io.polarlane.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.polarlane.cli.compare.Speed.State;
import io.polarlane.cli.report.Numbers;
import io.polarlane.cli.report.TableReader;
import io.polarlane.cli.results.ResultFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code bench} saved, as JSON or CSV. Its decoders' specs stay text, so reading it loads nothing. */
public final class SavedBench {
    /** Shorter or longer than any frame takes, and so a sign of damage. */
    private static final double MIN_MICROS = 1e-9;
    private static final double MAX_MICROS = 1e12;

    /** {@code settings} is the spec in force. */
    record Entry(Work work, Speed speed, String settings) {}

    final String name;
    final JsonNode run;
    final List<Entry> entries = new ArrayList<>();

    private SavedBench(String name, JsonNode document) {
        this.name = name;
        run = document.path("run");
        JsonNode rows = document.path("results");
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).has("mean_us") || !rows.get(i).has("decoder")) {
                throw new IllegalArgumentException("it holds no decoders' times; give what bench saved with -o");
            }
            try {
                add(rows.get(i));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "row " + (i + 1) + " " + e.getMessage() + "; give the file as it was saved", e);
            }
        }
        if (entries.isEmpty()) {
            throw new IllegalArgumentException("it has no rows; give what bench saved with -o");
        }
    }

    public static SavedBench read(Path file) throws IOException {
        try {
            return of(file.toString(), ResultFile.read(file));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot compare " + file + ": " + e.getMessage(), e);
        }
    }

    /** The same for a file's text. */
    public static SavedBench ofText(String name, String text) throws IOException {
        try {
            return of(name, ResultFile.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot compare " + name + ": " + e.getMessage(), e);
        }
    }

    private static SavedBench of(String name, ResultFile file) throws IOException {
        return new SavedBench(name, file.isJson() ? file.json() : TableReader.document(file.lines()));
    }

    List<Speed> speeds() {
        return entries.stream().map(Entry::speed).toList();
    }

    private void add(JsonNode row) {
        String settings = Work.withoutBackend(row.path("settings").asText(""));
        State state = !row.path("steady").asText().equalsIgnoreCase("false") ? State.STEADY
                : Numbers.of(row, "bytes_per_frame") >= 1 ? State.COLD : State.UNSTEADY;
        List<Double> launches =
                row.path("fork_us").valueStream().map(JsonNode::asDouble).map(SavedBench::time).toList();
        entries.add(new Entry(work(row, "batch"), speed(row, "", launches, state), settings));
        if (Numbers.of(row, "batched_by") > 1) {
            entries.add(new Entry(work(row, "batched_by"), speed(row, "batched_", List.of(), state), settings));
        }
    }

    private static Speed speed(JsonNode row, String prefix, List<Double> launches, State state) {
        boolean hasStalls = Double.isNaN(Numbers.of(row, prefix + "cpu_us"));
        double median = Numbers.of(row, prefix + "p50_us");
        return new Speed(time(Numbers.of(row, prefix + (hasStalls ? "mean_us" : "cpu_us"))), launches,
                median >= MIN_MICROS && median <= MAX_MICROS ? median : Double.NaN, hasStalls, state);
    }

    private Work work(JsonNode row, String batch) {
        Map<String, String> details = new HashMap<>();
        Stream.concat(Work.DETAILS.stream(), Stream.of("code"))
                .forEach(key -> details.put(key, row.path(key).asText(run.path(key).asText(""))));
        details.values().removeIf(String::isEmpty);
        return new Work(row.path("decoder").asText(), row.path("channel").asText(""), Numbers.of(row, "ebn0"),
                Math.max(1, (int) Numbers.of(row, batch)), details);
    }

    private static double time(double micros) {
        if (!(micros >= MIN_MICROS && micros <= MAX_MICROS)) {
            throw new IllegalArgumentException("has no valid time");
        }
        return micros;
    }
}
