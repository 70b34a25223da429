package io.polarlane.cli.decoding;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Results;
import io.polarlane.cli.frames.FrameReader;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.frames.StoredLlrs;
import java.io.IOException;
import java.util.OptionalDouble;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the input into batches for the {@link Crew}. They read a file of stored LLRs themselves. Any other input is
 * converted on the caller's thread, and a batch leaves early when a pipe runs dry.
 */
public final class Pipeline implements AutoCloseable {
    /** LLRs in a batch: enough to hide the hand-over, and few enough to stay in the second-level cache. */
    private static final int BATCH_VALUES = 1 << 16;
    /** Decoders with a frame on each lane want this many frames, as long as they hold no more than these LLRs. */
    private static final int LANE_FRAMES = 256;
    private static final int MAX_BATCH_VALUES = 1 << 18;
    private static final int MAX_BATCH_FRAMES = 1024;

    private final Code code;
    private final Crew workers;
    private final int capacity;
    private final Supplier<Results> results;
    /** The batch that takes the next frames, once there is one. */
    private @Nullable Chunk free;
    private long dispatched;

    /** {@code first} is one of the {@code decoders}; more are made as threads need them. */
    public Pipeline(Code code, Decoder first, Supplier<Decoder> decoders, int threads, DecodedOutput output) {
        this.code = code;
        workers = new Crew(first, decoders, threads, output);
        capacity = Math.clamp(frames(code, first.options(), output.wantsLists()), 1, MAX_BATCH_FRAMES);
        results = () -> first.newResults(capacity, output.wanted());
        // A decoder that cannot give what is wanted says so before any frame is read.
        first.newResults(0, output.wanted());
    }

    private static int frames(Code code, DecoderOptions options, boolean withLists) {
        int frames = BATCH_VALUES / code.length();
        if (withLists) {
            return frames / options.listSize();
        }
        return options.arithmetic() != DecoderOptions.Arithmetic.FAST ? frames
                : Math.max(frames, Math.min(LANE_FRAMES, MAX_BATCH_VALUES / code.length()));
    }

    /** The most threads whose decoders and batches fit in half of the heap, by a generous estimate. */
    public static int threadsThatFit(Code code, int listSize) {
        long decoder = 16L * code.motherLength() * (listSize + 1);
        long batches = 6L * Crew.BATCHES_PER_THREAD * Math.max(MAX_BATCH_VALUES, code.length());
        return Math.clamp(Runtime.getRuntime().maxMemory() / 2 / (decoder + batches), 1, Integer.MAX_VALUE);
    }

    /** Decodes every frame. {@code progress} hears how many have been read, once a batch. */
    public void run(Input input, FrameReader reader, LlrCheck check, LlrScale scale, LongConsumer progress)
            throws IOException {
        OptionalDouble factor = scale.fixedFactor();
        StoredLlrs file = factor.isPresent() ? reader.stored() : null;
        if (file != null) {
            runStored(file, (float) factor.getAsDouble(), check, scale, progress);
        } else {
            runConverted(input, reader, check, scale, progress);
        }
        workers.drain();
        scale.finish();
    }

    private void runStored(StoredLlrs file, float factor, LlrCheck check, LlrScale scale, LongConsumer progress)
            throws IOException {
        while (dispatched < file.frames()) {
            if (free == null) {
                free = new Chunk(new BatchLlrs(code.length(), capacity, file, factor), results.get());
            }
            BatchLlrs llrs = free.llrs;
            llrs.select(dispatched, (int) Math.min(capacity, file.frames() - dispatched));
            for (int i = 0; i < llrs.count() && (check.isWatching() || scale.isWatching()); i++) {
                llrs.load();
                float[] frame = llrs.stored(i);
                check.add(frame);
                scale.apply(frame);
            }
            if (dispatched + llrs.count() == file.frames()) {
                check.finish();
            }
            dispatch(check);
            progress.accept(dispatched);
        }
    }

    private void runConverted(Input input, FrameReader reader, LlrCheck check, LlrScale scale, LongConsumer progress)
            throws IOException {
        input.whenIdle(() -> dispatch(check));
        float[] frame = new float[code.length()];
        while (read(reader, frame, check)) {
            check.add(frame);
            scale.apply(frame);
            if (free == null) {
                free = new Chunk(new BatchLlrs(code.length(), capacity), results.get());
                free.llrs.select(dispatched, 0);
            }
            free.llrs.add(frame);
            if (free.llrs.count() == capacity) {
                dispatch(check);
                progress.accept(dispatched);
            }
        }
        check.finish();
        dispatch(check);
    }

    private boolean read(FrameReader reader, float[] frame, LlrCheck check) throws IOException {
        try {
            return reader.read(frame);
        } catch (IllegalArgumentException e) {
            // Whoever reads the output gets exactly the frames before the fault, however they were batched.
            dispatch(check);
            workers.drain();
            throw e;
        }
    }

    private void dispatch(LlrCheck check) {
        Chunk batch = free;
        if (batch == null || batch.llrs.count() == 0) {
            return;
        }
        // Should the check refuse these frames, nobody may send them again.
        free = null;
        check.refuseIfClear();
        dispatched += batch.llrs.count();
        free = workers.exchange(batch);
        if (free != null) {
            free.llrs.select(dispatched, 0);
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
