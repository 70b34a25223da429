package io.polarlane.cli.decoding;

import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decodes batches on several threads, and writes them in order. Few are in flight, so memory does not grow. */
final class Workers implements AutoCloseable {
    static final int BATCHES_PER_THREAD = 2;
    private static final int WARM_UP_MILLIS = 1400;

    private record Flight(Batch batch, CompletableFuture<?> written) {}

    private final Supplier<Decoder> decoders;
    private final DecodedOutput output;
    private final int threads;
    /** Null with one thread: the caller then does all the work. */
    private final @Nullable ExecutorService pool;
    private final Queue<Decoder> idleDecoders = new ConcurrentLinkedQueue<>();
    private final Queue<Flight> flights = new ArrayDeque<>();
    private CompletableFuture<?> lastWritten = CompletableFuture.completedFuture(true);

    Workers(Decoder first, Supplier<Decoder> decoders, int threads, DecodedOutput output) {
        this.decoders = decoders;
        this.output = output;
        this.threads = threads;
        idleDecoders.add(first);
        pool = threads == 1 ? null : newPool(threads, first.options().arithmetic() == DecoderOptions.Arithmetic.FAST);
    }

    /** Kernels do next to nothing until they are compiled, so at first a core is left to the compiler. */
    private static ExecutorService newPool(int threads, boolean hasKernels) {
        int atFirst = hasKernels ? Math.clamp(Runtime.getRuntime().availableProcessors() - 1, 1, threads) : threads;
        ThreadPoolExecutor pool = new ThreadPoolExecutor(atFirst, threads, 0, TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(), Thread.ofPlatform().daemon().factory());
        CompletableFuture.delayedExecutor(WARM_UP_MILLIS, TimeUnit.MILLISECONDS)
                .execute(() -> pool.setCorePoolSize(threads));
        return pool;
    }

    /** Takes a batch, and gives back one that has been written, or null if another may be made. */
    @Nullable Batch exchange(Batch batch) {
        if (pool == null) {
            write(decode(batch));
            return batch;
        }
        lastWritten = CompletableFuture.supplyAsync(() -> decode(batch), pool)
                .thenAcceptBothAsync(lastWritten, (decoded, _) -> write(decoded), pool);
        flights.add(new Flight(batch, lastWritten));
        if (flights.size() <= BATCHES_PER_THREAD * threads && !flights.element().written().isDone()) {
            return null;
        }
        Flight oldest = flights.remove();
        await(oldest.written());
        return oldest.batch();
    }

    /** Waits until every batch is written. */
    void drain() {
        await(lastWritten);
    }

    private Batch decode(Batch batch) {
        Decoder idle = idleDecoders.poll();
        Decoder decoder = idle == null ? decoders.get() : idle;
        try {
            batch.decode(decoder, output.wantsResults(), output.wantsLists());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        idleDecoders.add(decoder);
        return batch;
    }

    private void write(Batch batch) {
        try {
            output.write(batch);
            output.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (batch.fault != null) {
            throw batch.fault;
        }
    }

    /** Waits for a batch, and throws on this thread what its worker threw. */
    private static void await(CompletableFuture<?> work) {
        try {
            work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
