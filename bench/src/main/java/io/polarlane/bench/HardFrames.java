package io.polarlane.bench;

import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The frames that a tightly pruned probe loses, with the baseline's verdict on each. Looser thresholds lose hardly any
 * others, so they can be compared on these alone, and the slow baseline never sees the easy frames.
 */
final class HardFrames {
    private record Frame(long index, boolean baselineLost) {}

    private record Batch(long end, List<Frame> hard) {}

    /** Says whether one decoder loses a frame. */
    private static final class Judge {
        private final FrameSource source;
        private final Decoder decoder;
        private final byte[] sent;
        private final byte[] decoded;
        private final float[] llrs;

        Judge(Experiment point, DecoderOptions options) {
            source = point.newSource();
            decoder = point.code().decoder(options);
            sent = new byte[point.code().payloadLength()];
            decoded = new byte[sent.length];
            llrs = new float[point.code().length()];
        }

        boolean loses(long index) {
            source.frame(index, sent, llrs);
            return !decoder.decode(llrs, decoded) || !Arrays.equals(sent, decoded);
        }
    }

    private final Experiment baseline;
    private final int threads;
    private final List<Frame> hard = new ArrayList<>();
    private long frames;
    private long baselineErrors;

    private HardFrames(Experiment baseline, int threads) {
        this.baseline = baseline;
        this.threads = threads;
    }

    /** Screens frames until the experiment's only decoder, the baseline, has lost as many as {@code stop} asks. */
    static HardFrames collect(
            Experiment baseline, DecoderOptions probe, StopRule stop, int threads, DoubleConsumer progress) {
        HardFrames found = new HardFrames(baseline, threads);
        long start = System.nanoTime();
        OrderedBatches.run(threads, 0, stop.maxFrames(), baseline.batchFrames(), () -> found.screen(probe), batch -> {
            found.frames = batch.end();
            found.hard.addAll(batch.hard());
            found.baselineErrors += batch.hard().stream().filter(Frame::baselineLost).count();
            double done =
                    stop.progress(found.baselineErrors, found.frames, Duration.ofNanos(System.nanoTime() - start));
            progress.accept(done);
            return done < 1;
        });
        return found;
    }

    long baselineErrors() {
        return baselineErrors;
    }

    /** What {@code candidate} loses, supposing that it and the baseline decode every frame that the probe did. */
    Loss loss(DecoderOptions candidate) {
        long[] extra = new long[threads];
        long[] spared = new long[threads];
        try (Workers workers = new Workers(threads)) {
            workers.runOnEach(thread -> {
                Judge judge = new Judge(baseline, candidate);
                for (int i = thread; i < hard.size(); i += threads) {
                    Frame frame = hard.get(i);
                    if (judge.loses(frame.index()) != frame.baselineLost()) {
                        long[] counts = frame.baselineLost() ? spared : extra;
                        counts[thread]++;
                    }
                }
            });
        }
        return new Loss(frames, baselineErrors, Arrays.stream(extra).sum(), Arrays.stream(spared).sum());
    }

    private OrderedBatches.Job<Batch> screen(DecoderOptions probe) {
        Judge first = new Judge(baseline, probe);
        Judge second = new Judge(baseline, baseline.decoders().getFirst());
        return (start, end) -> {
            List<Frame> lost = new ArrayList<>();
            for (long index = start; index < end; index++) {
                if (first.loses(index)) {
                    lost.add(new Frame(index, second.loses(index)));
                }
            }
            return new Batch(end, lost);
        };
    }
}
