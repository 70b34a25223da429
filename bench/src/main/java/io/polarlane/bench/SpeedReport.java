package io.polarlane.bench;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.Launch.Measured;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link SpeedMeter} found at one point, in this JVM or over the {@link Forks} of one side. Each list has an
 * entry for each decoder. Immutable.
 */
public final class SpeedReport {
    /** From this share of stalls on, the raw figures say as much about the machine as about the decoder. */
    private static final double MANY_STALLS = 0.05;

    /** What was asked for. {@code side} is a name, if there are sides. */
    record Setup(Experiment point, List<String> names, Plan plan, @Nullable String side) {
        Setup {
            names = names.stream().map(DecoderOptions::label).toList();
        }
    }

    private final Setup setup;
    private final SpeedSettings settings;
    private final List<Launch> launches;
    /** The first side's report, if this is another's. */
    private final @Nullable SpeedReport firstSide;
    private final List<Timing> timings;

    SpeedReport(Setup setup, List<Launch> launches, @Nullable SpeedReport firstSide) {
        this.setup = setup;
        this.launches = List.copyOf(launches);
        this.firstSide = firstSide;
        settings = setup.plan().settings();
        timings = decoders().map(decoder -> merged(forks(decoder))).toList();
    }

    /** Errors and work, from one pass over the frames. */
    public List<Counts> counts() {
        return launches.getFirst().decoders().stream().map(measured -> Counts.of(measured.totals())).toList();
    }

    /** Speed and latency, from whole passes over the frames. */
    public List<Timing> timings() {
        return timings;
    }

    /** Whether the warm-up ended because the speed was steady, and the machine then left the timed threads alone. */
    public boolean steady() {
        return warmUp() == WarmUp.State.STEADY && stalledShare() < MANY_STALLS;
    }

    /** New rows, with the keys of the {@code bench} command. */
    public List<Row> rows() {
        return decoders().map(this::row).toList();
    }

    /** Sentences on why a figure is missing, or a speed-up unclear. Each row has its own under {@code note}. */
    public List<String> notes() {
        return decoders().flatMap(this::notes).distinct().toList();
    }

    /** For each decoder, a sentence that says whether it meets the deadline. There are none without one. */
    public List<String> answers() {
        return decoders().flatMap(decoder -> deadline(decoder).stream()
                .map(answer -> answer.sentence(setup.names().get(decoder) + " " + where()))).toList();
    }

    /** What makes the figures less than was asked for, each with its remedy. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Pass pass = setup.plan().pass();
        if (pass.frames() < Math.min(setup.plan().wanted(), FramePool.defaultSize(setup.point().code()))) {
            warnings.add("the decoders are slow at " + setup.point().channel() + ", so the pool was cut from "
                    + setup.plan().wanted() + " frames to " + pass.frames() + "; give --frames to fix its size");
        }
        if (pass.frames() % pass.batch() != 0) {
            warnings.add("each pass ends with a call of only " + pass.frames() % pass.batch() + " frames; make"
                    + " --frames a multiple of " + pass.batch());
        }
        if (!settings.cpus.isEmpty() && !Affinity.SUPPORTED) {
            warnings.add("--pin works only on Linux, so the timed threads were not pinned");
        }
        if (warmUp() != WarmUp.State.STEADY) {
            warnings.add("the speed was not yet steady " + where() + ": " + warmUp().advice());
        }
        if (stalledShare() >= MANY_STALLS) {
            warnings.add(String.format(Locale.ROOT, "the timed thread was stalled for up to %.0f%% of the time %s, so"
                    + " Mb/s and the raw percentiles are partly the machine's; speed-ups and own times leave stalls"
                    + " out; for the rest, use an idle core, with --pin", 100 * stalledShare(), where()));
        }
        for (int i = 0; i < timings.size(); i++) {
            if (timings.get(i).framesPerSecond() < settings.rate) {
                warnings.add(String.format(Locale.ROOT, "%s decodes only %.0f frames a second %s, so its queue and"
                        + " its latency grow for as long as the run lasts; lower --rate",
                        setup.names().get(i), timings.get(i).framesPerSecond(), where()));
            }
        }
        return List.copyOf(warnings);
    }

    private Row row(int decoder) {
        Experiment point = setup.point();
        Timing timing = timings.get(decoder);
        Speedup speedup = speedup(decoder, Timed.SINGLY);
        Row row = counts().get(decoder).row(point, setup.names().get(decoder), setup.names().get(baseline(decoder)))
                .put("settings", launches.getFirst().decoders().get(decoder).settings())
                .put("mean_us", timing.meanNanos() / 1e3).put("mbps", mbps(timing)).put("speedup", speedup.ratio());
        Percentiles.put(timing, row);
        List<String> notes = notes(decoder).toList();
        row.put("bytes_per_frame", timing.bytesPerFrame()).put("timed_frames", timing.frames())
                .put("steady", steady()).put("timed_calls", timing.calls()).put("batch", settings.batch)
                .put("llr_type", settings.llrType.name().toLowerCase(Locale.ROOT))
                .put("llr_scale", (double) LlrPool.scale(settings.llrType))
                .put("note", notes.isEmpty() ? null : String.join(" ", notes));
        put("speedup", speedup, !isBase(decoder), row);
        if (!launches.getFirst().batched().isEmpty()) {
            List<Timing> forks = forks(decoder, Timed.IN_BATCHES);
            Timing inBatches = merged(forks);
            row.put("batched_by", inBatches.pass().batch()).put("batched_mean_us", inBatches.meanNanos() / 1e3)
                    .put("batched_mbps", mbps(inBatches)).append("batched_cpu_us", inBatches.cpuNanos() / 1e3);
            put("batched_speedup", speedup(decoder, Timed.IN_BATCHES), !isBase(decoder), row);
            put("batched_gain", Speedup.over(forks, forks(decoder), true), true, row);
        }
        row.append("cpu_us", timing.cpuNanos() / 1e3)
                .append("verdict", isBase(decoder) ? null : speedup.verdict().toString())
                .append("forks", launches.size()).append("vector_bits", launches.getFirst().vectorBits())
                .detail("fork_us", forks(decoder).stream().map(fork -> fork.cpuNanos() / 1e3).toList());
        if (setup.side() != null) {
            row.append("side", setup.side());
        }
        if (settings.phases) {
            row.detail("phases", launches.stream().flatMap(each -> each.decoders().get(decoder).phases().entrySet()
                    .stream()).collect(Collectors.groupingBy(Map.Entry::getKey, LinkedHashMap::new,
                            Collectors.averagingDouble(Map.Entry::getValue))));
        }
        deadline(decoder).ifPresent(answer -> answer.put(row));
        return row;
    }

    private static void put(String key, Speedup speedup, boolean ofTwo, Row row) {
        row.put(key, speedup.ratio()).put(key + "_low", speedup.low()).put(key + "_high", speedup.high())
                .put(key + "_clear", ofTwo ? speedup.isClear() : null);
    }

    /** Against the same decoder on the first side, if there are sides, and else against the decoder's baseline. */
    private Speedup speedup(int decoder, Timed timed) {
        if (isBase(decoder)) {
            return Speedup.OF_A_BASE;
        }
        return firstSide == null ? Speedup.over(forks(decoder, timed), forks(baseline(decoder), timed), true)
                : Speedup.over(forks(decoder, timed), firstSide.forks(decoder, timed), false);
    }

    private boolean isBase(int decoder) {
        return firstSide == null && (setup.side() != null || baseline(decoder) == decoder);
    }

    private int baseline(int decoder) {
        return setup.plan().baselines().get(decoder);
    }

    private enum Timed { SINGLY, IN_BATCHES }

    private List<Timing> forks(int decoder) {
        return forks(decoder, Timed.SINGLY);
    }

    private List<Timing> forks(int decoder, Timed timed) {
        return launches.stream().map(launch -> timed == Timed.SINGLY ? launch.decoders().get(decoder).timing()
                : launch.batched().get(decoder)).map(Timing::new).toList();
    }

    private static Timing merged(List<Timing> forks) {
        return new Timing(forks.stream().map(Timing::data).reduce(Timing.Data::and).orElseThrow());
    }

    private Optional<DeadlineAnswer> deadline(int decoder) {
        List<Launch.Queue> queues = launches.stream().map(launch -> launch.decoders().get(decoder))
                .map(Measured::queue).filter(Objects::nonNull).toList();
        return queues.isEmpty() ? Optional.empty()
                : Optional.of(new DeadlineAnswer(settings, timings.get(decoder), queues));
    }

    private WarmUp.State warmUp() {
        return launches.stream().map(Launch::warmUp).max(Comparator.naturalOrder()).orElseThrow();
    }

    /** The highest of any decoder, and 0 if none can be told. */
    private double stalledShare() {
        return timings.stream().mapToDouble(Timing::stalledShare).filter(Double::isFinite).max().orElse(0);
    }

    private double mbps(Timing timing) {
        return timing.framesPerSecond() * setup.point().code().payloadLength() / 1e6;
    }

    private Stream<Integer> decoders() {
        return IntStream.range(0, setup.names().size()).boxed();
    }

    private String where() {
        return "at " + setup.point().channel() + (setup.side() == null ? "" : " on side " + setup.side());
    }

    private Stream<String> notes(int decoder) {
        Timing timing = timings.get(decoder);
        // Deep tails are missed only if they were aimed at.
        double deepest = setup.plan().pass().frames() < setup.plan().wanted() && settings.deepTails
                ? Plan.DEEP : settings.percentile;
        Optional<String> waiting = Optional.of(setup.names().get(decoder) + " waits for other threads or a device, so"
                + " stalls cannot be told from its own time.").filter(_ -> timing.waits());
        return Stream.of(Percentiles.note(timing, deepest), waiting, unclearSpeedup(decoder)).flatMap(Optional::stream);
    }

    private Optional<String> unclearSpeedup(int decoder) {
        Speedup speedup = speedup(decoder, Timed.SINGLY);
        if (speedup.verdict() != Verdict.UNCLEAR) {
            return Optional.empty();
        }
        String name = setup.names().get(decoder);
        String pair = firstSide == null ? name + " and " + setup.names().get(baseline(decoder))
                : "With " + name + ", the sides " + setup.side() + " and " + firstSide.setup.side();
        String why = launches.size() > 1 || firstSide != null
                ? "one launch differs from the next by more than they do; raise --forks."
                : speedup.hasSpread() ? "the machine's noise from round to round is larger than their difference."
                : "there were too few rounds; raise --seconds.";
        return Optional.of(pair + " cannot be told apart at " + setup.point().channel() + ": " + why);
    }
}
