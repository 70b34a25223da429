package io.polarlane.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A fixed team of threads that runs one job at a time. */
final class Workers implements AutoCloseable {
    static final int MAX_THREADS = 4096;

    private final int count;
    private final List<ExecutorService> threads = new ArrayList<>();

    Workers(int count) {
        check(count);
        this.count = count;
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
        List<Future<Object>> running = IntStream.range(0, count).mapToObj(i -> {
            Callable<Object> task = Executors.callable(() -> job.accept(i));
            return threads.get(i).submit(task);
        }).toList();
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

    /** Interrupts any job that is still running, and waits for it. */
    @Override
    public void close() {
        threads.forEach(ExecutorService::shutdownNow);
        threads.forEach(ExecutorService::close);
    }
}
