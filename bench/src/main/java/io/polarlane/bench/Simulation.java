package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Measures the error-rate curves of several decoders on the same frames, and gives the rows of {@code simulate}. Unless
 * time ends a point, its counts are the same for any runner and thread count. Set it up and run it on one thread;
 * {@link #cancel} may come from any.
 *
 * {@snippet :
 * List<Row> rows = Simulation.of(code, List.of("scl:L=8", "pscl:L=8"), 1).stop(StopRule.errors(100, 1_000_000))
 *         .run(List.of(Channel.awgn(1), Channel.awgn(2)));
 * }
 */
public final class Simulation {
    /** The limits unless others are set: 100 errors of every decoder, but at most ten million frames. */
    public static final StopRule DEFAULT_STOP = StopRule.errors(100, 10_000_000);
    /** Added to the errors so far, so that a lucky start does not make a point look long. */
    private static final int ERRORS_TO_SPARE = 3;

    /** Hears how a point is getting on: one call at a time, on any thread. What it throws ends the run. */
    @FunctionalInterface
    public interface Observer {
        /** {@code done} says how near the point is to its nearest limit, from 0 to 1. */
        void update(CurvePoint point, double done);
    }

    private final List<String> decoders;
    private final Function<Channel, Experiment> experiments;
    private final Cancellation cancellation = new Cancellation();
    private StopRule stop = DEFAULT_STOP;
    private FrameRunner runner = FrameRunner.threads(Runtime.getRuntime().availableProcessors());
    private Shard shard = Shard.WHOLE;
    private int errorFrames;
    private Observer observer = (_, _) -> {};
    private long periodNanos;

    /**
     * A simulation whose code may be designed anew at each point.
     *
     * @param decoders what the rows call the experiments' decoders
     * @param experiments gives each point's experiment, and may be asked for it more than once
     */
    public Simulation(List<String> decoders, Function<Channel, Experiment> experiments) {
        this.decoders = List.copyOf(decoders);
        this.experiments = experiments;
    }

    /** A simulation of one code, with decoders named as in {@code pscl:L=8}. */
    public static Simulation of(Code code, List<String> decoders, long seed) {
        List<DecoderOptions> options = decoders.stream().map(DecoderOptions::parse).toList();
        return new Simulation(decoders, channel -> new Experiment(code, channel, seed, options));
    }

    /** Sets the limits of each point. With shards, they are those of the whole run. */
    public Simulation stop(StopRule rule) {
        stop = rule;
        return this;
    }

    /** Sets where the frames run. The default is a thread for each core. The caller closes it. */
    public Simulation runner(FrameRunner value) {
        runner = value;
        return this;
    }

    /** Runs only this share of the frames. {@link CurvePoint#plus} adds the shares up. */
    public Simulation shard(Shard value) {
        shard = value;
        return this;
    }

    /** Notes the indices of each point's first wrong frames, from which a {@link FrameSource} makes them again. */
    public Simulation keepErrorFrames(int most) {
        errorFrames = most;
        return this;
    }

    /** Reports progress after a batch, at most once in each {@code period}, and at the end of every point. */
    public Simulation observer(Duration period, Observer value) {
        periodNanos = period.toNanos();
        observer = value;
        return this;
    }

    /**
     * Runs these points in turn, and returns a row for each point and decoder.
     *
     * @throws CancellationException on {@link #cancel} or an interrupt
     */
    public List<Row> run(List<Channel> points) {
        List<Row> rows = new ArrayList<>();
        for (Channel channel : points) {
            Experiment experiment = experiments.apply(channel);
            rows.addAll(finish(experiment, CurvePoint.start(experiment), shard.share(stop))
                    .rows(experiment.code(), decoders));
        }
        return rows;
    }

    /** Takes a point to its limits. It is new, or from a run with the same code, seed, decoders and shard. */
    public CurvePoint resume(CurvePoint from) {
        return finish(experiments.apply(from.channel()), from, shard.share(stop));
    }

    /** Whether {@link #resume} would have nothing to do. */
    public boolean isDone(CurvePoint point) {
        return new PointRun(experiments.apply(point.channel()), shard.share(stop), point, 0).isDone();
    }

    /**
     * Finds the Eb/N0 at which each decoder has this frame error rate. Its row has the keys {@code ebn0},
     * {@code ebn0_low} and {@code ebn0_high} for a 95% interval, and the same for {@code esn0}. One that was not found,
     * within the limits on frames and time, is null. The limit on errors sets the interval's width.
     *
     * @param start the channel, at the Eb/N0 where the search begins
     */
    public List<Row> findEbN0(double fer, Channel start) {
        EbN0Search.check(fer, start, stop);
        if (!shard.equals(Shard.WHOLE)) {
            throw new IllegalArgumentException("a search cannot be shared among shards; run it whole");
        }
        Experiment first = experiments.apply(start);
        // This refuses a bad decoder before the others have had their turns.
        first.newDecoders();
        return IntStream.range(0, decoders.size()).mapToObj(i -> new EbN0Search(fer, start, stop,
                channel -> alone(experiments.apply(channel), i), this::finish).row(first.code(), decoders.get(i)))
                .toList();
    }

    /** Makes the run under way, and any later one, end with a {@link CancellationException}. */
    public void cancel() {
        cancellation.cancel();
    }

    private static Experiment alone(Experiment all, int decoder) {
        return new Experiment(all.code(), all.channel(), all.seed(), List.of(all.decoders().get(decoder)));
    }

    private CurvePoint finish(Experiment experiment, CurvePoint from, StopRule rule) {
        PointRun run = new PointRun(experiment, rule, from, errorFrames);
        AtomicLong reported = new AtomicLong(System.nanoTime());
        VectorStart vectors = new VectorStart(experiment);
        CurvePoint point = cancellation.during(() -> run.run(shard.on(runner), now -> {
            Duration elapsed = Duration.ofNanos((long) (now.seconds() * 1e9));
            vectors.expect(now.frames() / rule.progress(now.fewestErrors() + ERRORS_TO_SPARE, now.frames(), elapsed)
                    - from.frames());
            if (System.nanoTime() - reported.get() >= periodNanos) {
                observer.update(now, rule.progress(now.fewestErrors(), now.frames(), elapsed));
                reported.set(System.nanoTime());
            }
        }));
        observer.update(point, 1);
        return point;
    }
}
