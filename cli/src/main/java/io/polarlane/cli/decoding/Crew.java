package io.polarlane.cli.decoding;

import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.internal.Scheduler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Feeds batches to a {@link Scheduler}, which writes them in order. Few are in flight, so memory does not grow. */
final class Crew implements AutoCloseable {
    static final int BATCHES_PER_THREAD = 2;
    private static final long WARM_UP_NANOS = 1_400_000_000;

    private final Decoder first;
    private final Supplier<Decoder> decoders;
    private final DecodedOutput output;
    private final int threads;
    private final BlockingQueue<Chunk> filled = new LinkedBlockingQueue<>();
    private final Queue<Chunk> written = new ConcurrentLinkedQueue<>();
    private final Scheduler<Chunk> scheduler;
    private final long start = System.nanoTime();
    private long sent;

    Crew(Decoder first, Supplier<Decoder> decoders, int threads, DecodedOutput output) {
        this.first = first;
        this.decoders = decoders;
        this.output = output;
        this.threads = threads;
        scheduler = new Scheduler<>(batch -> written.add(write(batch)));
    }

    /** Takes a batch, and gives back one that has been written, or null if another may be made. */
    @Nullable Chunk exchange(Chunk batch) {
        if (threads == 1) {
            return write(decode(first, batch));
        }
        if (sent < threads) {
            startThread((int) sent);
        }
        filled.add(batch);
        sent++;
        scheduler.await(sent - (long) BATCHES_PER_THREAD * threads);
        return written.poll();
    }

    /** Waits until every batch is written. */
    void drain() {
        scheduler.await(sent);
    }

    /** Kernels do next to nothing until they are compiled, so at first a core is left to the compiler. */
    private void startThread(int number) {
        boolean waits = number > 0 && number >= Runtime.getRuntime().availableProcessors() - 1
                && first.options().arithmetic() == DecoderOptions.Arithmetic.FAST;
        scheduler.start(() -> {
            // Closing the scheduler cuts this short.
            LockSupport.parkNanos(waits ? start + WARM_UP_NANOS - System.nanoTime() : 0);
            Decoder decoder = number == 0 ? first : decoders.get();
            return () -> {
                Chunk batch = filled.take();
                return () -> decode(decoder, batch);
            };
        });
    }

    private Chunk decode(Decoder decoder, Chunk batch) {
        try {
            batch.decode(decoder, output.wantsResults(), output.wantsLists());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return batch;
    }

    private Chunk write(Chunk batch) {
        try {
            output.write(batch);
            output.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (batch.fault != null) {
            throw batch.fault;
        }
        return batch;
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
