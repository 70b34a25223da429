package io.polarlane.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A fixed team of threads that runs one job at a time. */
final class Workers implements AutoCloseable {
    static final int MAX_THREADS = 4096;

    private final List<ExecutorService> threads = new ArrayList<>();

    Workers(int count) {
        check(count);
        for (int i = 0; i < count; i++) {
            threads.add(Executors.newSingleThreadExecutor(
                    Thread.ofPlatform().name("polarlane-" + i).daemon().factory()));
        }
    }

    static void check(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new IllegalArgumentException("cannot run on " + count + " threads; use 1 to " + MAX_THREADS);
        }
    }

    /** Runs {@code job} on every thread, with that thread's number. Waits for all, and throws what a job threw. */
    void runOnEach(IntConsumer job) {
        List<Future<Object>> running = IntStream.range(0, threads.size())
                .mapToObj(i -> threads.get(i).submit(Executors.callable(() -> job.accept(i)))).toList();
        try {
            for (Future<Object> future : running) {
                future.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case RuntimeException cause -> throw cause;
                case Error cause -> throw cause;
                case null, default -> throw new IllegalStateException(e);
            }
        }
    }

    /** The CPU time that the team has used. */
    long cpuNanos() {
        LongAdder total = new LongAdder();
        runOnEach(_ -> total.add(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()));
        return total.sum();
    }

    /** Interrupts any job that is still running, and waits for it. */
    @Override
    public void close() {
        threads.forEach(ExecutorService::shutdownNow);
        threads.forEach(ExecutorService::close);
    }
}
