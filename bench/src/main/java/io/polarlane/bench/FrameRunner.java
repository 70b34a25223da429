package io.polarlane.bench;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/** Scores ranges of frames somewhere: on this machine's threads, or on a cluster. */
@FunctionalInterface
public interface FrameRunner extends AutoCloseable {
    /**
     * Scores the frames from {@code first} up to but not including {@code end}, in batches that are cut at the
     * multiples of {@link Experiment#batchFrames}. Batches in a row in which no decoder lost a frame may be joined into
     * one, since no run stops on errors there. An interrupt ends it with a {@link CancellationException}.
     *
     * @param sink gets each batch, one call at a time and in the order of the frames, until it returns false
     */
    void run(Experiment experiment, long first, long end, Predicate<BatchScore> sink);

    /** Gives back what the runner holds between runs, such as a cluster's cores. Threads hold nothing. */
    @Override
    default void close() {}

    /** A runner on {@code count} threads of this JVM. It is thread-safe. */
    static FrameRunner threads(int count) {
        Workers.check(count);
        return (experiment, first, end, sink) -> OrderedBatches.<List<BatchScore>>run(count, first, end,
                experiment.batchFrames(), () -> new Scorer(experiment).asJob(),
                batches -> batches.stream().allMatch(sink));
    }
}
