package io.polarlane.cli.options;

import io.polarlane.Llrs;
import io.polarlane.bench.SpeedMeter;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is timed, and for how long. */
public final class SpeedOptions {
    @Option(names = "--batch", paramLabel = "B", description = "Frames in each call of a decoder (default: 1)."
            + " Percentiles are then of calls. Give 256 for throughput.")
    private @Nullable String batch;

    @Option(names = "--llr-type", paramLabel = "TYPE",
            description = "What the call is given: f32 (default), i16 in steps of 1/16 nat, or i8 in steps of 1/4.")
    private String llrType = "f32";

    @Option(names = "--seconds", paramLabel = "TIME",
            description = "Time for each decoder at each point, rounded up to three whole passes or more (default: 1).")
    private String seconds = "1";

    @Option(names = "--warmup", paramLabel = "TIME",
            description = "The longest wait for a steady speed at each point (default: 12; without -d, 24).")
    private @Nullable String warmUp;

    @Option(names = "--frames", paramLabel = "N", description = "Different frames to time (default: 40960, which"
            + " reach p99.99; 32 MB of floats without -d, in batches and in forks; fewer for slow decoders).")
    private @Nullable String frames;

    @Option(names = "--rate", paramLabel = "FPS",
            description = "Feed this many frames a second, and time each from when it was due.")
    private @Nullable Double rate;

    @Option(names = "--percentile", paramLabel = "P",
            description = "Take enough frames to reach this percentile, such as 99.999.")
    private @Nullable Double percentile;

    @Option(names = "--deadline", paramLabel = "TIME",
            description = "Say whether calls end within this time, such as 100us, and what share of them does not.")
    private @Nullable String deadline;

    @Option(names = "--miss", paramLabel = "SHARE", description = "The share that may miss the deadline, such as 1e-4"
            + " or 0.01%% (default: 0.1%%). Giving it also finds the highest rate of frames that keeps to it.")
    private @Nullable String miss;

    @Option(names = "--phases", description = "Also show where each decoder's time goes: input, f and g, thresholds,"
            + " selection, compaction and output. It is sampled after the timing.")
    private boolean phases;

    @Option(names = "--pin", paramLabel = "CPU",
            description = "Keep the timed thread on this CPU; for several threads, one each, as in 2,3. Linux only.")
    private @Nullable String pin;

    /** Waits this long for a steady speed, unless another time was given. */
    public void defaultWarmUpTo(String time) {
        warmUp = warmUp == null ? time : warmUp;
    }

    /** A meter with all these settings. */
    public SpeedMeter meter(int threads) {
        if (rate != null && rate == 0) {
            throw new IllegalArgumentException("--rate 0 would feed no frame; give frames a second, or leave it out");
        }
        SpeedMeter meter = new SpeedMeter().withThreads(threads).withTime(time()).withRate(rate == null ? 0 : rate)
                .withBatch(batch().orElse(1)).withLlrType(llrType());
        if (warmUp != null) {
            meter = meter.withMaxWarmUp(warmUp.equals("0") ? Duration.ZERO : Quantities.time("--warmup", warmUp));
        }
        meter = percentile == null ? meter : meter.withPercentile(percentile);
        meter = deadline == null ? meter : meter.withDeadline(deadline(deadline));
        meter = miss == null ? meter : meter.withMissShare(Quantities.share("--miss", miss));
        meter = phases ? meter.withPhases() : meter;
        meter = pin == null ? meter : meter.withCpus(cpus(pin));
        return frames == null ? meter : meter.withFrames(frames().orElseThrow());
    }

    public boolean hasDeadline() {
        return deadline != null;
    }

    /** The share that may miss the deadline, if it was given. */
    public @Nullable Double miss() {
        return miss == null ? null : Quantities.share("--miss", miss);
    }

    public OptionalInt batch() {
        return frameCount("--batch", batch);
    }

    public OptionalInt frames() {
        return frameCount("--frames", frames);
    }

    public Duration time() {
        return Quantities.time("--seconds", seconds);
    }

    public @Nullable Double rate() {
        return rate;
    }

    public Llrs.Type llrType() {
        return Arrays.stream(Llrs.Type.values()).filter(type -> type.name().equalsIgnoreCase(llrType.strip())).findAny()
                .orElseThrow(() -> new IllegalArgumentException(
                        "unknown --llr-type '" + Echo.of(llrType) + "'; use f32, i16 or i8"));
    }

    /** A bare number is seconds, as everywhere. But 100 is far more likely to be meant as 100us. */
    private static Duration deadline(String text) {
        Duration time = Quantities.time("--deadline", text);
        if (text.strip().matches(".*[0-9.]") && time.toSeconds() >= 1) {
            throw new IllegalArgumentException("--deadline " + Echo.of(text) + " has no unit; give one, as in 100us");
        }
        return time;
    }

    private static List<Integer> cpus(String text) {
        if (!text.matches("\\d{1,6}(,\\d{1,6})*+")) {
            throw new IllegalArgumentException("--pin cannot be '" + Echo.of(text) + "'; give a CPU's number from 0,"
                    + " or one for each thread, as in 2,3");
        }
        return Arrays.stream(text.split(",")).map(Integer::valueOf).toList();
    }

    private static OptionalInt frameCount(String option, @Nullable String text) {
        if (text == null) {
            return OptionalInt.empty();
        }
        long count = Quantities.count(option, text);
        if (count > Limits.POOL_FRAMES) {
            throw new IllegalArgumentException("a pool of " + count + " frames is past the limit of "
                    + Limits.POOL_FRAMES + "; give " + option + " fewer, or count errors with simulate");
        }
        return OptionalInt.of((int) count);
    }
}
