package io.polarlane.cli.runs;

import static io.polarlane.cli.runs.Fields.require;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Counts;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.CurvePoint.Score;
import io.polarlane.bench.CustomChannel;
import io.polarlane.bench.Generator;
import io.polarlane.bench.Modem;
import io.polarlane.bench.Shard;
import io.polarlane.bench.StopRule;
import io.polarlane.bench.Tally;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.results.ResultFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what {@code simulate} saved, and refuses a file whose counts could not be trusted. For one thread. */
public final class RunFile {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MAX_COUNTERS = 64;

    /** A design can take seconds, and the shards of a run all have the same. */
    private final Map<String, Code> codes = new HashMap<>();

    /** The file that holds the state of a run whose results, in another format than JSON, are in {@code results}. */
    public static Path beside(Path results) {
        return Path.of(results + ".json");
    }

    public SavedRun read(Path file) throws IOException {
        try {
            return parse(ResultFile.read(file).json());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot use " + file + ": " + e.getMessage(), e);
        }
    }

    private SavedRun parse(JsonNode root) {
        Fields run = new Fields(root.path("run"));
        String command = run.text("command");
        require(command.equals("simulate"), "it holds results of " + Echo.of(command) + ", not of simulate");
        require(!run.has("target_fer"), "it holds the results of --target-fer, not a curve");
        RunSetup setup = setup(run);
        RunPlan plan = plan(run, setup.channel());
        List<Fields> rows = root.path("results").valueStream().map(Fields::new).toList();
        int decoders = setup.decoders().size();
        require(rows.size() % decoders == 0, "a point lacks some of its decoders' rows");
        Set<Channel> open = new HashSet<>(plan.points());
        long room = plan.shard().orElse(Shard.WHOLE).frames();
        List<CurvePoint> points = new ArrayList<>();
        Map<Channel, String> profiles = new HashMap<>();
        for (int first = 0; first < rows.size(); first += decoders) {
            CurvePoint point = point(rows.subList(first, first + decoders), setup);
            require(open.remove(point.channel()), point.channel() + " is repeated or not in 'points'");
            require(point.frames() <= room, point.channel() + " has more frames than its shard");
            if (setup.sweeps()) {
                profiles.put(point.channel(), rows.get(first).text("profile"));
            }
            points.add(point);
        }
        SavedRun saved = new SavedRun(JSON.<Map<String, @Nullable Object>>convertValue(run.node(),
                new TypeReference<>() {}), setup, plan, points, profiles);
        return run.has("code_spec") ? saved : FirstRelease.upgraded(saved);
    }

    private RunSetup setup(Fields run) {
        Code code = codes.computeIfAbsent(
                run.has("code_spec") ? run.text("code_spec") : FirstRelease.codeSpec(run), Code::parse);
        require(run.count("n") == code.length() && run.count("k") == code.payloadLength()
                && (!run.has("profile") || run.text("profile").equals(code.profileHex())),
                "its code does not have its 'n', 'k' and 'profile'");
        Channel.Kind kind = Channel.Kind.of(run.text("channel")).orElseThrow(() -> Fields.damaged("channel"));
        Modem modem = Modem.of(run.shortText("modulation", "bpsk")).withDemapper(run.shortText("demapper", "exact"))
                .withInterleaver(run.shortText("interleaver", "none"));
        CustomChannel custom = kind != Channel.Kind.CUSTOM ? null
                : new CustomChannel(run.shortText("channel_name"), (_, _, _, _, _) -> {
                    throw new IllegalArgumentException("a file has only the name of its channel; go on in Python");
                });
        List<String> decoders = run.shortTexts("decoders", Limits.DECODERS);
        decoders.forEach(SavedSpec::parse);
        return new RunSetup(code, run.shortText("code"), !run.has("profile"), run.integer("seed"),
                new Channel(kind, 0, modem, Generator.parse(run.shortText("generator", "ziggurat")), custom), decoders,
                run.has("assumed_ebn0") ? run.number("assumed_ebn0") : null);
    }

    private static RunPlan plan(Fields run, Channel channel) {
        StopRule limits = new StopRule(run.has("errors") ? run.count("errors") : Long.MAX_VALUE,
                run.has("max_frames") ? run.count("max_frames") : Long.MAX_VALUE,
                run.has("max_seconds") ? Duration.ofNanos(Math.round(run.seconds("max_seconds") * 1e9))
                        : StopRule.FOREVER);
        return new RunPlan(run.numbers("points", Limits.RUN_POINTS).stream().map(channel::at).distinct().toList(),
                run.node().path("by_esn0").asBoolean(), limits, part(run),
                run.has("save_errors") ? run.text("save_errors") : null);
    }

    private static RunPlan.Part part(Fields run) {
        if (run.has("shard")) {
            return new RunPlan.Share(
                    RunPlan.parseShard(run.text("shard"), run.counts("shard_frames", Limits.RUN_POINTS)));
        }
        if (run.has("merged_shards")) {
            return new RunPlan.Sum((int) run.count("merged_shards"), shards(run, "missing_shards"),
                    shards(run, "unfinished_shards"), run.has("first_frame"));
        }
        require(run.count("first_frame") == 0, "it is no shard, and does not begin with frame 0");
        return new RunPlan.Whole();
    }

    private static List<Integer> shards(Fields run, String key) {
        return run.counts(key, Shard.MAX_COUNT).stream().map(Long::intValue).toList();
    }

    private static CurvePoint point(List<Fields> rows, RunSetup setup) {
        Fields lead = rows.getFirst();
        Channel channel = channel(lead, setup.channel());
        List<Score> scores = new ArrayList<>();
        List<String> labels = setup.decoders().stream().map(DecoderOptions::label).toList();
        for (Fields row : rows) {
            require(row.text("decoder").equals(labels.get(scores.size()))
                    && channel(row, channel).equals(channel) && row.count("frames") == lead.count("frames"),
                    "the rows of " + channel + " disagree");
            int baseline = labels.indexOf(row.text("baseline"));
            require(baseline >= 0, "'baseline' is missing or damaged");
            Counts counts = counts(row, channel);
            scores.add(new Score(row.shortText("settings"), baseline, counts,
                    row.counts("error_frames", counts.frameErrors()).stream().sorted().toList()));
        }
        return new CurvePoint(channel, scores, lead.seconds("seconds"), lead.node().path("complete").asBoolean(true));
    }

    private static Channel channel(Fields row, Channel model) {
        if (model.kind().hasEbN0()) {
            return model.at(row.number("ebn0"));
        }
        String name = row.shortText("channel");
        require(name.matches("\\w+:[01](\\.[0-9]+)?"), "'channel' is missing or damaged");
        return model.at(Double.parseDouble(name.substring(name.indexOf(':') + 1)));
    }

    private static Counts counts(Fields row, Channel channel) {
        Fields sums = row.child("totals");
        Tally tally = new Tally(row.count("frames"), row.count("frame_errors"), row.count("failures"),
                sums.count("bit_errors"), 0, 0, sums.count("sorts"), sums.count("fg_ops"), sums.count("stack_entries"),
                Math.round(row.seconds("decode_seconds") * 1e9));
        Counts counts = Counts.of(tally, channel).unpaired();
        for (String key : List.of(Counts.EXTRA_ERRORS, Counts.SPARED_ERRORS, Counts.ML_ERRORS)) {
            counts = row.has(key) ? counts.with(key, row.count(key)) : counts;
        }
        require(sums.node().size() <= MAX_COUNTERS, "'totals' is missing or damaged");
        for (Map.Entry<String, JsonNode> sum : sums.node().properties()) {
            // A counter has its mean in the row, under the same name.
            String name = sum.getKey();
            if (counts.total(name).isEmpty() && row.node().path(name).isDouble()) {
                counts = counts.with(name, sums.count(name));
            }
        }
        require(tally.frames() > 0 && Math.max(tally.frameErrors(), tally.failures()) <= tally.frames()
                && counts.undetectedErrors() >= counts.total(Counts.ML_ERRORS).orElse(0)
                && counts.total(Counts.EXTRA_ERRORS).orElse(0) <= tally.frameErrors()
                && counts.total(Counts.SPARED_ERRORS).orElse(0) <= tally.frames() - tally.frameErrors(),
                "its counts contradict each other");
        return counts;
    }
}
