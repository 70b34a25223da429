package io.polarlane.cli.reproduce;

import io.polarlane.BitChannels;
import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.RateProfile;
import io.polarlane.bench.Channel;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FrameRunner;
import io.polarlane.bench.FrameSource;
import io.polarlane.bench.Simulation;
import io.polarlane.bench.StopRule;
import io.polarlane.bench.Tally;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;

/** Runs the exhibits' frames, on the paper's two codes and always in exact arithmetic. Not thread-safe. */
public final class Lab {
    static final Code POLAR = Code.polar(1024, 512).profile(RateProfile.ga(2.5)).build();
    static final Code PAC = Code.pac(128, 64).build();

    private final long seed;
    private final boolean full;
    private final long maxFrames;
    private final FrameRunner runner;
    /** Two exhibits share the polar code's sweep. */
    private final Map<Experiment, List<Tally>> done = new HashMap<>();
    private DoubleConsumer progress = _ -> {};

    /** With {@code full}, the precision is a publication's. No point takes more than {@code maxFrames}. */
    public Lab(long seed, boolean full, long maxFrames, int threads) {
        this.seed = seed;
        this.full = full;
        this.maxFrames = maxFrames;
        runner = FrameRunner.threads(threads);
    }

    /** Tells {@code listener} how far the current exhibit is, from 0 to 1. */
    public void reportTo(DoubleConsumer listener) {
        progress = listener;
    }

    /** The number of frames for this run's precision. */
    long frames(long quick, long publication) {
        return Math.min(full ? publication : quick, maxFrames);
    }

    /**
     * Runs the decoders on the same frames from 0 dB to {@code lastEbN0}. A point takes {@code fewest} frames, for
     * the mean work, and then goes on until every decoder has its errors or {@code most} frames are done.
     */
    Sweep sweep(Code code, double lastEbN0, List<String> specs, long fewest, long most) {
        List<DecoderOptions> decoders = specs.stream()
                .map(spec -> DecoderOptions.parse(spec).withArithmetic(DecoderOptions.Arithmetic.EXACT)).toList();
        StopRule least = StopRule.frames(fewest);
        StopRule enough = StopRule.errors(full ? 200 : 100, most);
        int count = (int) (lastEbN0 / Sweep.STEP_DB) + 1;
        List<List<Tally>> points = new ArrayList<>();
        while (points.size() < count) {
            Channel channel = Channel.awgn(points.size() * Sweep.STEP_DB);
            points.add(done.computeIfAbsent(new Experiment(code, channel, seed, decoders), experiment -> {
                Simulation simulation = new Simulation(specs, _ -> experiment).runner(runner).observer(Duration.ZERO,
                        (now, _) -> progress.accept(
                                (points.size() + enough.progress(tallies(now), Duration.ZERO)) / count));
                CurvePoint point = simulation.stop(least).resume(CurvePoint.start(experiment));
                return tallies(enough.hasErrors(tallies(point)) ? point : simulation.stop(enough).resume(point));
            }));
        }
        return new Sweep(code, specs, points);
    }

    private static List<Tally> tallies(CurvePoint point) {
        return point.scores().stream().map(score -> score.counts().tally()).toList();
    }

    /** A frame as it was sent and received. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
    record Frame(byte[] payload, float[] llrs) {}

    /**
     * Shows {@code action} what the bit channels deliver along the correct path, with each LLR's sign set so that 0 is
     * the correct decision. Returns how many frames were {@code wanted}.
     */
    long alongCorrectPath(Code code, double ebn0, long frames, Predicate<Frame> wanted, Consumer<double[]> action) {
        FrameSource source = new FrameSource(code, Channel.awgn(ebn0), seed);
        Frame frame = new Frame(new byte[code.payloadLength()], new float[code.length()]);
        long taken = 0;
        for (long index = 0; index < frames; index++) {
            source.frame(index, frame.payload, frame.llrs);
            if (wanted.test(frame)) {
                byte[] codeword = code.encode(frame.payload);
                for (int i = 0; i < codeword.length; i++) {
                    frame.llrs[i] *= 1 - 2 * codeword[i];
                }
                action.accept(BitChannels.genieLlrs(frame.llrs));
                taken++;
            }
            progress.accept((double) index / frames);
        }
        return taken;
    }
}
