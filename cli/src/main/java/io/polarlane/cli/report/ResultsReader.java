package io.polarlane.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.report.Source.Kind;
import io.polarlane.cli.results.ShellWords;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a document of results into sources: one for each code and each side that its rows have. */
final class ResultsReader {
    /** What tells a document's sources apart. Each is empty if the rows do not say. */
    private record Part(String code, String side) {
        static Part of(JsonNode row) {
            String size = row.hasNonNull("n") ? "(" + row.path("n").asText() + "," + row.path("k").asText() + ")" : "";
            return new Part(row.path("code").asText(size), row.path("side").asText(""));
        }
    }

    private ResultsReader() {}

    static List<Source> read(String file, JsonNode document) {
        JsonNode run = document.path("run");
        String command = run.path("command").asText();
        if (List.of("tune", "construct", "info", "reproduce", "compare", "design", "search").contains(command)) {
            throw new IllegalArgumentException(
                    "it comes from " + command + "; give the results of simulate, bench, bounds or spectrum");
        }
        Map<Part, List<JsonNode>> parts = new LinkedHashMap<>();
        int number = 0;
        for (JsonNode given : document.path("results")) {
            ObjectNode row = command.isEmpty() || !given.isObject() ? ColumnNames.renamed(given) : (ObjectNode) given;
            parts.computeIfAbsent(Part.of(row), _ -> new ArrayList<>()).add(row.put("row", ++number));
        }
        if (parts.size() > Limits.DECODERS) {
            throw new IllegalArgumentException("it goes past the limit of " + Limits.DECODERS + " codes; split it");
        }
        boolean oneCode = parts.keySet().stream().map(Part::code).distinct().count() == 1;
        return parts.entrySet().stream().map(part -> source(file, run, part.getValue()).withLabel(
                Stream.of(run.path("label").asText(""), oneCode ? "" : Source.shorten(part.getKey().code()),
                        part.getKey().side()).filter(word -> !word.isEmpty()).collect(Collectors.joining(" · "))))
                .toList();
    }

    private static Source source(String file, JsonNode run, List<JsonNode> rows) {
        JsonNode first = rows.getFirst();
        Kind kind = kind(first);
        String command = run.path("arguments").isEmpty() ? ""
                : ShellWords.command(run.path("arguments").valueStream().map(JsonNode::asText));
        Map<String, String> facts = facts(run, first);
        caution(run, rows, kind).ifPresent(text -> facts.put(Source.CAUTION, text));
        if (kind == Kind.SPECTRUM ? run.path("exact_through").asInt() < run.path("n").asInt(1)
                : run.path("union_truncated").asBoolean(kind == Kind.BOUNDS && run.isEmpty())) {
            facts.put(Source.TRUNCATED, "Heavy words are not all counted.");
        }
        JsonNode sized = run.hasNonNull("n") ? run : first;
        return new Source(file, "", kind, command, facts, sized.path("code_spec").asText(""), sized.path("n").asInt(),
                sized.path("k").asInt(), measurements(rows, kind));
    }

    private static List<Datum> measurements(List<JsonNode> rows, Kind kind) {
        List<Datum> measurements = new ArrayList<>();
        Set<List<Object>> points = new HashSet<>();
        for (JsonNode row : rows) {
            try {
                RowReader.read(row, kind).ifPresent(m -> {
                    if (!points.add(List.of(m.decoder(), m.channel(), m.x())) && kind == Kind.CURVE) {
                        throw new IllegalArgumentException(
                                "repeats the point " + m.plainX() + ", with no name that tells the curves apart");
                    }
                    measurements.add(m);
                });
            } catch (IllegalArgumentException e) {
                String place = row.path("line").isInt() ? "line " + row.path("line") : "row " + row.path("row");
                throw new IllegalArgumentException(place + " " + e.getMessage() + "; mend or remove it", e);
            }
        }
        if (measurements.isEmpty() && kind == Kind.TARGET) {
            throw new IllegalArgumentException("its search found no Eb/N0 for the target FER, so there is no point to"
                    + " draw; search again with a larger --max-frames, or simulate a curve");
        }
        return measurements;
    }

    private static Kind kind(JsonNode row) {
        return row.has("weight") ? Kind.SPECTRUM : row.has("meta_converse") && !row.has("fer") ? Kind.BOUNDS
                : row.hasNonNull("target_fer") ? Kind.TARGET : row.hasNonNull("mbps") ? Kind.BENCH
                : row.hasNonNull("fer_low") ? Kind.SIMULATE : Kind.CURVE;
    }

    private static Optional<String> caution(JsonNode run, List<JsonNode> rows, Kind kind) {
        if (RowReader.isFalse(run, "complete") || rows.stream().anyMatch(row -> RowReader.isFalse(row, "complete"))) {
            return Optional.of("This run is unfinished.");
        }
        if (rows.stream().anyMatch(row -> RowReader.isFalse(row, "steady"))) {
            return Optional.of("The speed was not yet steady at some points.");
        }
        if (run.has("implied_header")) {
            return Optional.of("The table has no header, so its columns were taken for Eb/N0 and FER.");
        }
        String lost = rows.stream().filter(row -> kind == Kind.TARGET && Numbers.isAbsent(row.path("ebn0").asText("")))
                .map(row -> row.path("decoder").asText()).collect(Collectors.joining(" and "));
        return lost.isEmpty() ? Optional.empty() : Optional.of("The search found no Eb/N0 for " + lost + ".");
    }

    private static Map<String, String> facts(JsonNode run, JsonNode row) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(Source.CODE, row.path("code").asText(run.path("code").asText("")));
        facts.put(Source.SIDE, row.path("side").asText(""));
        facts.put("Channel", run.path("channel").asText(""));
        facts.put("Modulation", run.path("modulation").asText(""));
        facts.put("Seed", run.path("seed").asText(""));
        facts.put("Shard", run.path("shard").asText(""));
        facts.put("Shards merged", run.path("merged_shards").asText(""));
        facts.put("Spark master", run.path("master").asText(""));
        facts.put("Arrivals", run.hasNonNull("rate") ? run.path("rate").asText() + " frames a second" : "");
        facts.put(Source.CPU, run.path("cpu").asText(""));
        facts.put("Clock", run.hasNonNull("clock_mhz") ? run.path("clock_mhz").asText() + " MHz" : "");
        facts.put("Threads", run.has("cores") ? run.path("threads").asText() + ", on " + run.path("cores").asText()
                + " cores" : "");
        facts.put("Kernels", run.path("vector_bits").asInt() > 0 ? "vector, " + run.path("vector_bits").asInt()
                + " bits" : run.path("backend").asText(""));
        facts.put("System", run.path("os").asText(""));
        facts.put("JVM", run.path("jvm").asText(""));
        facts.put("JVM options", run.path("jvm_options").asText(""));
        facts.put("Polarlane", run.path("version").asText(""));
        facts.put("Started", run.path("started").asText(""));
        facts.values().removeIf(String::isBlank);
        return facts;
    }
}
