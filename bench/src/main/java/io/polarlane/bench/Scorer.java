package io.polarlane.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Decodes ranges of an experiment's frames and counts the outcomes. It belongs to one thread. */
public final class Scorer {
    /** Batch decoders are fastest with this many frames a call. */
    private static final int CALL_FRAMES = 256;
    private static final int MAX_CALL_LLRS = 1 << 20;

    private final FrameBatch block;
    private final List<Judge> judges;
    private final int[] baselines;
    private final int batchFrames;
    private final CallSize rounds;

    /** Makes the experiment's source and decoders. */
    public Scorer(Experiment experiment) {
        batchFrames = experiment.batchFrames();
        int capacity = Integer.highestOneBit(
                Math.clamp(MAX_CALL_LLRS / experiment.code().length(), batchFrames, CALL_FRAMES));
        block = new FrameBatch(experiment, capacity);
        judges = experiment.newDecoders().stream().map(decoder -> new Judge(decoder, block)).toList();
        baselines = IntStream.range(0, judges.size()).map(experiment::baseline).toArray();
        rounds = new CallSize(batchFrames, capacity);
    }

    /** One tally for each decoder, over the frames from {@code first} up to but not including {@code end}. */
    public List<Tally> score(long first, long end) {
        List<Counts> totals = Collections.nCopies(judges.size(), Counts.EMPTY);
        for (long from = first; from < end; ) {
            for (BatchScore batch : next(from, end)) {
                totals = batch.addedTo(totals);
                from += batch.frames();
            }
        }
        return totals.stream().map(Counts::tally).toList();
    }

    /**
     * Scores the next few batches of these frames: one, or as many as take some hundredths of a second. No count
     * depends on how many they are.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public List<BatchScore> next(long first, long end) {
        long start = System.nanoTime();
        int frames = (int) Math.min(end - first, rounds.frames() - first % rounds.frames());
        block.make(first, frames);
        judges.forEach(Judge::decode);
        List<BatchScore> batches = new ArrayList<>();
        for (int from = 0; from < frames; ) {
            int to = (int) Math.min(frames, from + batchFrames - (first + from) % batchFrames);
            batches.add(batch(first, from, to));
            from = to;
        }
        rounds.observe(frames, System.nanoTime() - start);
        return batches;
    }

    OrderedBatches.Job<List<BatchScore>> asJob() {
        return new OrderedBatches.Job<>() {
            @Override
            public List<BatchScore> run(long first, long end) {
                return next(first, end);
            }

            @Override
            public int batchesAtOnce() {
                return rounds.frames() / batchFrames;
            }
        };
    }

    private BatchScore batch(long first, int from, int to) {
        long[] lost = new long[judges.size()];
        Arrays.setAll(lost, i -> judges.get(i).lost(from, to));
        Counts[] counts = new Counts[lost.length];
        Arrays.setAll(counts, i -> judges.get(i).counts(from, to, lost[i], lost[baselines[i]]));
        return new BatchScore(first + from, List.of(counts), lost);
    }
}
