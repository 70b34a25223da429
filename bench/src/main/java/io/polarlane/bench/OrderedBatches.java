package io.polarlane.bench;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Shares batches of frames among threads and delivers their results in order, so the point at which a run stops does
 * not depend on the threads. The thread that fills a gap delivers; no thread waits for another's batch.
 */
final class OrderedBatches<T> {
    /** One thread's work on the frames from {@code first} up to but not including {@code end}. */
    @FunctionalInterface
    interface Job<T> {
        T run(long first, long end);
    }

    private final long end;
    private final int batchFrames;
    private final Predicate<T> sink;
    /** Finished batches that wait for an earlier one, by their first frame. */
    private final Map<Long, T> waiting = new HashMap<>();
    private long nextToStart;
    private long nextToDeliver;
    private boolean stopped;

    private OrderedBatches(long first, long end, int batchFrames, Predicate<T> sink) {
        this.end = end;
        this.batchFrames = batchFrames;
        this.sink = sink;
        nextToStart = first;
        nextToDeliver = first;
    }

    /** Runs until the frames end or {@code sink} returns false. Each thread takes its own job from {@code jobs}. */
    static <T> void run(int threads, long first, long end, int batchFrames, Supplier<Job<T>> jobs, Predicate<T> sink) {
        OrderedBatches<T> batches = new OrderedBatches<>(first, end, batchFrames, sink);
        try (Workers workers = new Workers(Math.clamp(Math.ceilDiv(end - first, batchFrames), 1, threads))) {
            workers.runOnEach(_ -> batches.work(jobs));
        }
    }

    private void work(Supplier<Job<T>> jobs) {
        boolean failed = true;
        try {
            Job<T> job = jobs.get();
            for (long first = claim(); first < end && !Thread.currentThread().isInterrupted(); first = claim()) {
                deliver(first, job.run(first, endOfBatch(first)));
            }
            failed = false;
        } finally {
            if (failed) {
                stop();
            }
        }
    }

    private long endOfBatch(long first) {
        return first + Math.min(end - first, batchFrames - first % batchFrames);
    }

    private synchronized long claim() {
        long first = stopped ? end : nextToStart;
        nextToStart = endOfBatch(first);
        return first;
    }

    private synchronized void deliver(long first, T result) {
        waiting.put(first, result);
        while (!stopped) {
            T next = waiting.remove(nextToDeliver);
            if (next == null) {
                return;
            }
            nextToDeliver = endOfBatch(nextToDeliver);
            stopped = !sink.test(next);
        }
    }

    private synchronized void stop() {
        stopped = true;
    }
}
