package io.polarlane.bench.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares batches among threads, and delivers their results in the order in which they were taken, so that neither the
 * output nor the point at which a run stops depends on the threads. The thread that fills a gap delivers; no thread
 * waits for another's batch. One thread starts, awaits and closes it.
 */
public final class Scheduler<T> implements AutoCloseable {
    /** Where one thread gets its batches. */
    @FunctionalInterface
    public interface Source<T> {
        /** The work on the next batch, or null if there is none. Only one thread at a time is in any source. */
        @Nullable Supplier<T> take() throws InterruptedException;
    }

    /** Threads are kept for a while, since a call from Python may be shorter than a thread's start. */
    private static final Executor THREADS =
            Executors.newCachedThreadPool(Thread.ofPlatform().name("polarlane-batches-", 0).daemon().factory());

    private final Predicate<T> sink;
    private final Lock taking = new ReentrantLock();
    /** Has the owner and each started thread as its parties. */
    private final Phaser ended = new Phaser(1);
    private final Set<Thread> interruptible = new HashSet<>();
    /** Finished batches that wait for an earlier one, by their number. */
    private final Map<Long, T> waiting = new HashMap<>();
    private long taken;
    private long delivered;
    /** The owner is woken only at this count, and not at every batch. */
    private long awaited;
    private int working;
    private volatile boolean stopped;
    private @Nullable Throwable failure;

    /** {@code sink} gets one result at a time, on any thread, until it returns false. */
    public Scheduler(Predicate<T> sink) {
        this.sink = sink;
    }

    /** Adds a thread, which makes its own source. */
    public synchronized void start(Supplier<Source<T>> sources) {
        THREADS.execute(() -> {
            try {
                if (enter()) {
                    work(sources.get());
                }
            } catch (RuntimeException | Error e) {
                fail(e);
            } finally {
                leave();
            }
        });
        // Only now, since the thread may not have started; it waits in enter() until this is done.
        ended.register();
        working++;
    }

    /** Takes batches on this thread until there are no more. */
    public void work(Source<T> source) {
        try {
            while (!stopped) {
                Supplier<T> batch;
                long number;
                taking.lockInterruptibly();
                try {
                    batch = source.take();
                    if (batch == null) {
                        return;
                    }
                    number = taken++;
                } finally {
                    taking.unlock();
                }
                deliver(number, batch.get());
            }
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    /** Waits until every thread has ended, and throws what the first to fail threw. */
    public void await() {
        await(Long.MAX_VALUE);
    }

    /** The same, but only until this many batches have been delivered. */
    public synchronized void await(long batches) {
        awaited = batches;
        try {
            while (failure == null && working > 0 && delivered < batches) {
                wait();
            }
        } catch (InterruptedException e) {
            throw cancelled();
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Interrupts the threads, and waits for them whatever happens: the caller may free their memory next. */
    @Override
    public void close() {
        synchronized (this) {
            stopped = true;
            interruptible.forEach(Thread::interrupt);
        }
        ended.arriveAndAwaitAdvance();
    }

    private void deliver(long number, T result) {
        T next;
        synchronized (this) {
            waiting.put(number, result);
            next = waiting.remove(delivered);
        }
        while (next != null && !stopped) {
            if (!sink.test(next)) {
                stopped = true;
            }
            next = following();
        }
    }

    private synchronized @Nullable T following() {
        delivered++;
        if (delivered == awaited) {
            notifyAll();
        }
        return waiting.remove(delivered);
    }

    private synchronized boolean enter() {
        interruptible.add(Thread.currentThread());
        return !stopped;
    }

    private synchronized void fail(Throwable cause) {
        stopped = true;
        failure = failure == null ? cause : failure;
    }

    private synchronized void leave() {
        interruptible.remove(Thread.currentThread());
        working--;
        ended.arriveAndDeregister();
        notifyAll();
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("the run was interrupted");
    }
}
