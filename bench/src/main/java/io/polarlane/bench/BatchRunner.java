package io.polarlane.bench;

import java.util.List;
import java.util.function.Predicate;

/**
 * A {@link FrameRunner} that reports only tallies.
 *
 * @deprecated Use {@link FrameRunner}.
 */
@Deprecated
@FunctionalInterface
public interface BatchRunner extends AutoCloseable {
    /** As {@link FrameRunner#run}, but {@code sink} gets each batch's tallies. */
    void run(Experiment experiment, long first, long end, Predicate<List<Tally>> sink);

    /** Gives back what the runner holds between runs, such as a cluster's cores. Threads hold nothing. */
    @Override
    default void close() {}

    /** A runner on {@code count} threads of this JVM. It is thread-safe. */
    static BatchRunner threads(int count) {
        FrameRunner runner = FrameRunner.threads(count);
        return (experiment, first, end, sink) ->
                runner.run(experiment, first, end, batch -> sink.test(batch.tallies()));
    }
}
