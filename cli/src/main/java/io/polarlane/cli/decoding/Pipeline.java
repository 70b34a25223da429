package io.polarlane.cli.decoding;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.cli.frames.FrameReader;
import io.polarlane.cli.frames.Input;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads frames on the caller's thread, decodes them in batches, and writes the results in order. A bounded number of
 * batches is in flight, so memory does not grow with the input. A batch leaves early when a pipe runs dry.
 */
public final class Pipeline implements AutoCloseable {
    /** LLRs in a batch: enough to hide the hand-over, and few enough to stay in the second-level cache. */
    private static final int BATCH_VALUES = 1 << 16;
    private static final int MAX_BATCH_FRAMES = 1024;
    private static final int BATCHES_PER_THREAD = 2;

    private record Flight(Batch batch, CompletableFuture<?> written) {}

    private final Code code;
    private final Supplier<Decoder> decoders;
    private final DecodedOutput output;
    private final int threads;
    private final int capacity;
    /** Null with one thread: the caller then does all the work. */
    private final @Nullable ExecutorService pool;
    private final Queue<Decoder> idleDecoders = new ConcurrentLinkedQueue<>();
    private final Queue<Flight> flights = new ArrayDeque<>();
    private CompletableFuture<?> lastWritten = CompletableFuture.completedFuture(true);
    private Batch filling;

    /** {@code first} is one of the {@code decoders}; more are made as threads need them. */
    public Pipeline(Code code, Decoder first, Supplier<Decoder> decoders, int threads, DecodedOutput output) {
        this.code = code;
        this.decoders = decoders;
        this.output = output;
        this.threads = threads;
        idleDecoders.add(first);
        int listSize = output.wantsLists() ? first.options().listSize() : 1;
        capacity = Math.clamp(BATCH_VALUES / code.length() / listSize, 1, MAX_BATCH_FRAMES);
        pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, Thread.ofPlatform().daemon().factory());
        filling = new Batch(code, capacity);
    }

    /** The most threads whose decoders and batches fit in half of the heap, by a generous estimate. */
    public static int threadsThatFit(Code code, int listSize) {
        long decoder = 16L * code.motherLength() * (listSize + 1);
        long batches = 6L * BATCHES_PER_THREAD * Math.max(BATCH_VALUES, code.length());
        return Math.clamp(Runtime.getRuntime().maxMemory() / 2 / (decoder + batches), 1, Integer.MAX_VALUE);
    }

    /** Decodes every frame. {@code progress} hears how many have been read, once a batch. */
    public void run(Input input, FrameReader reader, LlrScale scale, LongConsumer progress) throws IOException {
        input.whenIdle(this::dispatch);
        float[] frame = new float[code.length()];
        for (long count = 1; read(reader, frame); count++) {
            scale.apply(frame);
            frame = filling.exchange(frame);
            if (filling.count == capacity) {
                dispatch();
                progress.accept(count);
            }
        }
        drain();
        scale.finish();
    }

    private boolean read(FrameReader reader, float[] frame) throws IOException {
        try {
            return reader.read(frame);
        } catch (IllegalArgumentException e) {
            // Whoever reads the output gets exactly the frames before the fault, however they were batched.
            drain();
            throw e;
        }
    }

    private void drain() {
        dispatch();
        await(lastWritten);
    }

    private void dispatch() {
        Batch batch = filling;
        if (batch.count == 0) {
            return;
        }
        if (pool == null) {
            write(decode(batch));
            return;
        }
        lastWritten = CompletableFuture.supplyAsync(() -> decode(batch), pool)
                .thenAcceptBothAsync(lastWritten, (decoded, _) -> write(decoded), pool);
        flights.add(new Flight(batch, lastWritten));
        if (flights.size() > BATCHES_PER_THREAD * threads || flights.element().written().isDone()) {
            Flight oldest = flights.remove();
            filling = oldest.batch();
            await(oldest.written());
        } else {
            filling = new Batch(code, capacity);
        }
    }

    private Batch decode(Batch batch) {
        Decoder idle = idleDecoders.poll();
        Decoder decoder = idle == null ? decoders.get() : idle;
        batch.decode(decoder, output.wantsMetrics(), output.wantsLists());
        idleDecoders.add(decoder);
        return batch;
    }

    private void write(Batch batch) {
        try {
            output.write(batch);
            output.flush();
            batch.count = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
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
