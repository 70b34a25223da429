package io.polarlane.cli.runs;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Tally;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.results.ResultFile;
import io.polarlane.cli.runs.Point.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads what {@code simulate} saved, and refuses a file whose counts could not be trusted. */
public final class RunFile {
    private static final ObjectMapper JSON = new ObjectMapper();

    private RunFile() {}

    /** The file that holds the state of a run whose results, in another format than JSON, are in {@code results}. */
    public static Path beside(Path results) {
        return Path.of(results + ".json");
    }

    public static SavedRun read(Path file) throws IOException {
        try {
            return parse(ResultFile.read(file).json());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot use " + file + ": " + e.getMessage(), e);
        }
    }

    /** A run without points, from the JSON that this process has just made. */
    public static SavedRun headerOf(String json) throws IOException {
        return header(JSON.readTree(json).path("run"));
    }

    private static SavedRun parse(JsonNode root) {
        String command = field(root.path("run"), "command", JsonNode::isTextual).asText();
        require(command.equals("simulate"), "it holds results of " + command + ", not of simulate");
        SavedRun run = header(root.path("run"));
        Channel.Kind kind = Arrays.stream(Channel.Kind.values())
                .filter(known -> known.name().equalsIgnoreCase(run.text("channel"))).findAny()
                .orElseThrow(() -> refusal("its channel is unknown"));
        JsonNode rows = root.path("results");
        List<String> decoders = run.decoders();
        decoders.forEach(DecoderOptions::parse);
        require(rows.size() % decoders.size() == 0, "a point lacks some of its decoders' rows");
        Set<Double> open = new HashSet<>(run.planned());
        long room = run.shard().frames();
        List<Point> points = new ArrayList<>();
        for (int first = 0; first < rows.size(); first += decoders.size()) {
            Point point = point(rows, first, decoders, kind);
            require(open.remove(point.channel().parameter()), point.channel() + " is repeated or not in 'points'");
            require(point.frames() <= room, point.channel() + " has more frames than its shard");
            require((point.profile() == null) == run.has("profile"), "'profile' is missing or damaged");
            points.add(point);
        }
        return run.with(points);
    }

    private static SavedRun header(JsonNode run) {
        field(run, "code", RunFile::isSpec);
        field(run, "seed", JsonNode::isIntegralNumber);
        field(run, "n", n -> n.isInt() && n.intValue() > 0);
        field(run, "k", k -> k.isInt() && k.intValue() > 0);
        field(run, "points", list -> isList(list, Limits.RUN_POINTS, RunFile::isFinite) && !list.isEmpty());
        field(run, "decoders", list -> isList(list, Limits.DECODERS, RunFile::isSpec) && !list.isEmpty());
        field(run, "shard_frames", list -> isAbsent(list) || isList(list, Limits.RUN_POINTS, RunFile::isCount));
        return new SavedRun(
                JSON.<Map<String, @Nullable Object>>convertValue(run, new TypeReference<>() {}), List.of());
    }

    private static Point point(JsonNode rows, int first, List<String> decoders, Channel.Kind kind) {
        JsonNode lead = rows.path(first);
        Channel channel = channel(lead, kind);
        List<Score> scores = new ArrayList<>();
        for (String decoder : decoders) {
            JsonNode row = rows.path(first + scores.size());
            require(row.path("decoder").asText().equals(decoder) && channel(row, kind).equals(channel)
                    && row.path("frames").equals(lead.path("frames")), "the rows of " + channel + " disagree");
            int baseline = decoders.indexOf(row.path("baseline").asText());
            require(baseline >= 0, "'baseline' is missing or damaged");
            Tally tally = tally(row);
            JsonNode kept = field(row, "error_frames",
                    list -> isAbsent(list) || isList(list, tally.frameErrors(), RunFile::isCount));
            scores.add(new Score(field(row, "settings", RunFile::isSpec).asText(), baseline, tally,
                    kept.valueStream().map(JsonNode::longValue).sorted().toList()));
        }
        return new Point(channel, lead.path("profile").textValue(), List.copyOf(scores), seconds(lead, "seconds"),
                lead.path("complete").asBoolean(true));
    }

    private static Channel channel(JsonNode row, Channel.Kind kind) {
        if (kind.hasEbN0()) {
            return new Channel(kind, field(row, "ebn0", JsonNode::isNumber).doubleValue());
        }
        String name = field(row, "channel", text -> isSpec(text) && text.asText().matches("\\w+:[01](\\.[0-9]+)?"))
                .asText();
        return new Channel(kind, Double.parseDouble(name.substring(name.indexOf(':') + 1)));
    }

    private static Tally tally(JsonNode row) {
        JsonNode totals = row.path("totals");
        Tally tally = new Tally(count(row, "frames"), count(row, "frame_errors"), count(row, "failures"),
                count(totals, "bit_errors"), count(row, "extra_errors"), count(row, "spared_errors"),
                count(totals, "sorts"), count(totals, "fg_ops"), count(totals, "stack_entries"),
                Math.round(seconds(row, "decode_seconds") * 1e9));
        require(tally.frames() > 0 && Math.max(tally.frameErrors(), tally.failures()) <= tally.frames()
                && tally.extraErrors() <= tally.frameErrors()
                && tally.sparedErrors() <= tally.frames() - tally.frameErrors(), "its counts contradict each other");
        return tally;
    }

    private static long count(JsonNode parent, String key) {
        return field(parent, key, RunFile::isCount).longValue();
    }

    private static double seconds(JsonNode row, String key) {
        return field(row, key, time -> isFinite(time) && time.doubleValue() >= 0).doubleValue();
    }

    private static JsonNode field(JsonNode parent, String key, Predicate<JsonNode> valid) {
        require(valid.test(parent.path(key)), "'" + key + "' is missing or damaged");
        return parent.path(key);
    }

    private static boolean isCount(JsonNode node) {
        return node.isIntegralNumber() && node.canConvertToLong() && node.longValue() >= 0;
    }

    private static boolean isFinite(JsonNode node) {
        return node.isNumber() && Double.isFinite(node.doubleValue());
    }

    private static boolean isSpec(JsonNode node) {
        return node.isTextual() && node.asText().length() <= Limits.SPEC_CHARACTERS;
    }

    private static boolean isAbsent(JsonNode node) {
        return node.isMissingNode() || node.isNull();
    }

    private static boolean isList(JsonNode node, long most, Predicate<JsonNode> element) {
        return node.isArray() && node.size() <= most && node.valueStream().allMatch(element);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw refusal(otherwise);
        }
    }

    private static IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException(why + "; name a JSON file as simulate -o saved it");
    }
}
