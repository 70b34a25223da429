package io.polarlane.bench;

import io.polarlane.bench.internal.Scheduler;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cuts a range of frames into batches for a {@link Scheduler}. */
final class OrderedBatches {
    /** One thread's work on the frames from {@code first} up to but not including {@code end}. */
    @FunctionalInterface
    interface Job<T> {
        T run(long first, long end);

        /** How many batches the job takes next as one: a power of two. */
        default int batchesAtOnce() {
            return 1;
        }
    }

    private final long end;
    private final int batchFrames;
    private long next;

    private OrderedBatches(long first, long end, int batchFrames) {
        this.end = end;
        this.batchFrames = batchFrames;
        next = first;
    }

    /** Runs until the frames end or {@code sink} returns false. Each thread takes its own job from {@code jobs}. */
    static <T> void run(int threads, long first, long end, int batchFrames, Supplier<Job<T>> jobs, Predicate<T> sink) {
        OrderedBatches batches = new OrderedBatches(first, end, batchFrames);
        try (Scheduler<T> scheduler = new Scheduler<>(sink)) {
            for (int i = Math.clamp(Math.ceilDiv(end - first, batchFrames), 1, threads); i > 0; i--) {
                scheduler.start(() -> {
                    Job<T> job = jobs.get();
                    return () -> batches.take(job);
                });
            }
            scheduler.await();
        }
    }

    private <T> @Nullable Supplier<T> take(Job<T> job) {
        int frames = batchFrames * job.batchesAtOnce();
        long first = next;
        long last = first + Math.min(end - first, frames - first % frames);
        next = last;
        return first >= end ? null : () -> job.run(first, last);
    }
}
