package io.polarlane.bench;

import static io.polarlane.bench.Plan.require;

import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Measures the throughput and latency of several decoders, in whole passes over the same frames. {@link Forks} runs it
 * in fresh JVMs. Immutable, but two runs at once would disturb each other.
 *
 * {@snippet :
 * Experiment point = new Experiment(code, Channel.awgn(2), 1, List.of(DecoderOptions.scl(8), DecoderOptions.pscl(8)));
 * List<Row> rows = new SpeedMeter().withBatch(256).run(point, done -> {}).rows();
 * }
 */
public final class SpeedMeter {
    /** What a race gave, and how the warm-up before it ended. */
    record Timed(List<Timing> timings, WarmUp.State warmUp) {}

    private final SpeedSettings settings;

    /** One thread times single frames of floats back to back, for 1 s a decoder, after a warm-up of at most 12 s. */
    public SpeedMeter() {
        this(new SpeedSettings());
    }

    private SpeedMeter(SpeedSettings settings) {
        this.settings = settings;
    }

    /** Times each decoder for about this long, rounded up to whole passes, and to three at least. */
    public SpeedMeter withTime(Duration time) {
        require(time.isPositive(), "the time to measure must be above 0");
        return with(copy -> copy.time = time);
    }

    /** Waits at most about this long for a steady speed. */
    public SpeedMeter withMaxWarmUp(Duration maxWarmUp) {
        require(!maxWarmUp.isNegative(), "the warm-up must be 0 or more");
        return with(copy -> copy.maxWarmUp = maxWarmUp);
    }

    /** Decodes on this many threads at once, each with its own decoder. */
    public SpeedMeter withThreads(int threads) {
        Workers.check(threads);
        return with(copy -> copy.threads = threads);
    }

    /** Lets this many frames a second arrive, over all threads, and counts latency from then; 0 is back to back. */
    public SpeedMeter withRate(double rate) {
        require(rate == 0 || (rate >= 1e-3 && rate <= 1e12),
                "the rate " + rate + " is out of range; give frames a second, from 0.001 to 1e12");
        return with(copy -> copy.rate = rate);
    }

    /**
     * Fixes the number of different frames. Otherwise it is {@link FramePool#defaultSize} in whole batches, or fewer
     * for slow decoders. More than that are timed in several pools, one after another.
     */
    public SpeedMeter withFrames(int frames) {
        require(frames >= 1, "a pool of " + frames + " frames is empty; use 1 or more");
        return with(copy -> copy.frames = frames);
    }

    /**
     * After the timing, runs each decoder as long again under the flight recorder, and gives its row the detail
     * {@code phases}: each phase's share of the time.
     */
    public SpeedMeter withPhases() {
        return with(copy -> copy.phases = true);
    }

    /** Unless their number is fixed, takes enough single frames for p99.99, as far as the decoders are quick enough. */
    public SpeedMeter withDeepTails() {
        return with(copy -> copy.deepTails = true);
    }

    /** Unless their number is fixed, takes enough frames for this percentile, such as 99.999, however long it takes. */
    public SpeedMeter withPercentile(double percentile) {
        require(percentile >= 50 && percentile < 100,
                "there is no percentile " + percentile + " here; use 50 to below 100, such as 99.999");
        return with(copy -> copy.percentile = percentile);
    }

    /** Adds the share of calls that take longer than this to the rows, and {@link SpeedReport#answers}. */
    public SpeedMeter withDeadline(Duration deadline) {
        require(deadline.isPositive(), "the deadline must be above 0");
        return with(copy -> copy.deadlineNanos = deadline.toNanos());
    }

    /** Lets this share of calls miss the deadline, and finds the highest rate at which no more do. */
    public SpeedMeter withMissShare(double share) {
        require(share > 0 && share < 1, "a share of " + share + " cannot be missed; give one between 0 and 1, such as"
                + " 1e-3 or 0.1%");
        return with(copy -> copy.miss = share);
    }

    /** Keeps each timed thread on one of these CPUs. Anywhere but on Linux it only gives a warning. */
    public SpeedMeter withCpus(List<Integer> cpus) {
        cpus.forEach(cpu -> require(cpu >= 0 && cpu < Affinity.MAX_CPUS,
                "there is no CPU " + cpu + "; they are numbered from 0"));
        return with(copy -> copy.cpus = List.copyOf(cpus));
    }

    /** Gives each call this many frames. Percentiles are then of calls; means and throughput stay per frame. */
    public SpeedMeter withBatch(int batch) {
        require(batch >= 1, "a batch of " + batch + " frames is empty; use 1 or more");
        return with(copy -> copy.batch = batch);
    }

    /**
     * Beside single frames, times each decoder in batches of this size too, in the same rounds and for half of its
     * time. The rows stay those of single frames, and gain the keys that begin with {@code batched_}.
     */
    public SpeedMeter withBatchesToo(int batch) {
        require(batch >= 2, "a batch of " + batch + " frames adds nothing to single frames; use 2 or more");
        return with(copy -> copy.secondBatch = batch);
    }

    /** Gives the decoders LLRs of this type, both when they are timed and when errors are counted. */
    public SpeedMeter withLlrType(Llrs.Type type) {
        return with(copy -> copy.llrType = type);
    }

    /** The nats that one step of the timed LLRs is worth: 1/16 for int16, 1/4 for int8, and 1 for floats. */
    public float llrScale() {
        return LlrPool.scale(settings.llrType);
    }

    /** Changes a frame's LLRs into the very numbers that the timed call is given. */
    public void quantize(float[] llrs) {
        LlrPool.quantize(llrs, settings.llrType);
    }

    /** The same as the other {@code run}, with each decoder named by its spec. */
    public SpeedReport run(Experiment point, DoubleConsumer progress) {
        return run(point, point.decoders().stream().map(DecoderOptions::toString).toList(), progress);
    }

    /**
     * Warms up, counts errors, and times. To stop it, throw from {@code progress}, or interrupt this thread: it then
     * throws {@link java.util.concurrent.CancellationException} as soon as the decoders' current calls return.
     *
     * @param names what the rows call the decoders
     * @param progress hears the share that is done, on this thread, between turns
     */
    public SpeedReport run(Experiment point, List<String> names, DoubleConsumer progress) {
        SpeedReport.Setup setup = setUp(point, names);
        return new SpeedReport(setup, List.of(new Measurement(setup.plan(), point, Clock.SYSTEM).run(progress)), null);
    }

    SpeedReport.Setup setUp(Experiment point, List<String> names) {
        require(names.size() == point.decoders().size(),
                "there are " + names.size() + " names for " + point.decoders().size() + " decoders; give one for each");
        return new SpeedReport.Setup(point, List.copyOf(names), Plan.of(settings, point), null);
    }

    /** Times any workloads on one pool, with this meter's time, warm-up, threads and rate. */
    Timed time(List<Workload> workloads, DoubleConsumer progress) {
        try (Race race = new Race(workloads, settings.threads, settings.cpus, Clock.SYSTEM)) {
            WarmUp.State state = Measurement.warmUp(race, settings, settings.maxWarmUp.toNanos(),
                    Measurement.part(progress, 0, 0.2));
            List<Race.Entry> entries = IntStream.range(0, workloads.size())
                    .mapToObj(i -> new Race.Entry(i, settings.time.toNanos(), Measurement.PASSES, settings.rate, 0))
                    .toList();
            return new Timed(race.run(0, workloads.getFirst().pass().frames(), Race.ROUNDS, entries,
                    Measurement.part(progress, 0.2, 1)).stream().map(lap -> new Timing(lap.data())).toList(), state);
        }
    }

    private SpeedMeter with(Consumer<SpeedSettings> change) {
        SpeedSettings copy = settings.copy();
        change.accept(copy);
        return new SpeedMeter(copy);
    }
}
