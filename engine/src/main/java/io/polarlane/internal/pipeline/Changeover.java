package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts on the scalar kernels, and changes to the vector ones between two calls. Until the JVM has compiled those they
 * are far slower, and that takes seconds, which a small job never wins back. So only when the scalar kernels have had
 * enough work does a thread in the background run the vector ones, until they are the quicker.
 */
public final class Changeover implements Receiver {
    /** The scalar work after which a job is taken to be large. */
    private static final long PATIENCE_NANOS = Long.getLong("pl.patience", 400) * 1_000_000;
    /** A call with this many LLRs is a large job by itself, and would leave no chance to change. */
    private static final long LARGE_CALL = 1 << 24;
    private static final Map<String, Kind> KINDS = new ConcurrentHashMap<>();

    /** The decoders of this JVM that run the same kernels, or nearly. Thread-safe. */
    public static final class Kind {
        private final AtomicLong scalarNanos = new AtomicLong();
        private final AtomicBoolean rehearsed = new AtomicBoolean();
        private volatile boolean onVectors;

        private Kind() {}

        public static Kind named(String name) {
            return KINDS.computeIfAbsent(name, _ -> new Kind());
        }

        /** Whether its vector kernels are in use, so that no decoder should begin on the scalar ones any more. */
        public boolean onVectors() {
            return onVectors;
        }

        public void goOnVectors() {
            onVectors = true;
        }
    }

    private final Framing framing;
    private final Kind kind;
    private final Supplier<FrameDecoder> scalar;
    /** Null once it has been taken. */
    private @Nullable Supplier<FrameDecoder> vector;
    private FrameDecoder current;

    /** Both suppliers may be called on any thread. */
    public Changeover(Framing framing, Kind kind, Supplier<FrameDecoder> scalar, Supplier<FrameDecoder> vector) {
        this.framing = framing;
        this.kind = kind;
        this.scalar = scalar;
        this.vector = vector;
        current = scalar.get();
    }

    /** Changes over now, and returns the decoder that does the work from here on. */
    public FrameDecoder change() {
        if (vector != null) {
            current = vector.get();
            vector = null;
            kind.goOnVectors();
        }
        return current;
    }

    @Override
    public boolean decode(float[] llrs, byte[] payload) {
        if (vector == null || kind.onVectors) {
            return change().decode(llrs, payload);
        }
        long start = System.nanoTime();
        boolean passed = current.decode(llrs, payload);
        book(start, vector, false, false, false);
        return passed;
    }

    @Override
    public void decode(LlrSource source, long first, int frames, Outcomes outcomes) {
        if (vector == null || kind.onVectors || (long) frames * framing.length() >= LARGE_CALL) {
            change().decode(source, first, frames, outcomes);
            return;
        }
        long start = System.nanoTime();
        current.decode(source, first, frames, outcomes);
        book(start, vector, frames >= LaneDecoder.LOADED && outcomes.metrics == null, outcomes.soft != null,
                source.values() instanceof MemorySegment);
    }

    @Override
    public List<FinalList.Entry> decodeList(float[] llrs) {
        if (vector == null || kind.onVectors) {
            return change().decodeList(llrs);
        }
        long start = System.nanoTime();
        List<FinalList.Entry> list = current.decodeList(llrs);
        book(start, vector, false, false, false);
        return list;
    }

    private void book(long start, Supplier<FrameDecoder> next, boolean inBatches, boolean soft, boolean inMemory) {
        if (kind.scalarNanos.addAndGet(System.nanoTime() - start) >= PATIENCE_NANOS && !kind.rehearsed.get()
                && kind.rehearsed.compareAndSet(false, true)) {
            rehearse(next, inBatches, soft, inMemory);
        }
    }

    private void rehearse(Supplier<FrameDecoder> next, boolean inBatches, boolean soft, boolean inMemory) {
        Thread.ofPlatform().name("polarlane-warm-up").daemon().start(() -> {
            try {
                FrameDecoder rising = next.get();
                new Rehearsal(framing, rising, soft)
                        .untilQuicker(rising, scalar.get(), inBatches, inMemory, kind::onVectors);
            } catch (OutOfMemoryError _) {
                // The heap has no room for two more decoders, so the kernels must warm up on the real frames.
            } finally {
                kind.goOnVectors();
            }
        });
    }

    @Override
    public List<String> counters() {
        return current.counters();
    }

    @Override
    public double metric() {
        return current.metric();
    }

    @Override
    public long count(int counter) {
        return current.count(counter);
    }
}
