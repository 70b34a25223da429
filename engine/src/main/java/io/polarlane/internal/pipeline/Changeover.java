package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts on the scalar kernels, and changes to the vector ones between two calls. Until the JVM has compiled those they
 * are far slower, and that takes seconds, which a small job never wins back. So nothing changes until the scalar
 * kernels have had enough work. If cores are free, a thread in the background then runs the vector kernels until they
 * are the quicker. If not, such a thread would only hold up the compiler, so they warm up on the real frames.
 */
public final class Changeover implements Receiver {
    /**
     * The f and g evaluations that the scalar kernels do in roughly the time that one stage's vector kernels need to be
     * compiled. Unlike a time, this holds on slow and fast machines alike.
     */
    private static final long STAGE_WORK = 200_000_000;
    /** A call with this many LLRs is a large job by itself, and would leave no chance to change. */
    private static final long LARGE_CALL = 1 << 26;
    /** One for the thread in the background, and one for the compiler. */
    private static final int CORES_TO_REHEARSE = 2;
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final int FG_OPS = Counter.ALWAYS.indexOf(Counter.FG_OPS);
    private static final Map<String, Kind> KINDS = new ConcurrentHashMap<>();

    /** The decoders of this JVM that run the same kernels, or nearly. Thread-safe. */
    public static final class Kind {
        private final AtomicLong scalarWork = new AtomicLong();
        private final Set<Long> threads = ConcurrentHashMap.newKeySet();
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
    private boolean used;

    /** Both suppliers may be called on any thread. */
    public Changeover(Framing framing, Kind kind, Supplier<FrameDecoder> scalar, Supplier<FrameDecoder> vector) {
        this.framing = framing;
        this.kind = kind;
        this.scalar = scalar;
        this.vector = vector;
        current = scalar.get();
    }

    /** Whether a batch's outcomes must have room for the counters, by which the work is judged until the change. */
    public boolean needsCounts() {
        return vector != null;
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
        boolean passed = current.decode(llrs, payload);
        book(count(FG_OPS), vector, false, false, false);
        return passed;
    }

    @Override
    public void decode(LlrSource source, long first, int frames, Outcomes outcomes) {
        if (vector == null || kind.onVectors || (long) frames * framing.length() >= LARGE_CALL) {
            change().decode(source, first, frames, outcomes);
            return;
        }
        current.decode(source, first, frames, outcomes);
        long work = 0;
        for (int i = 0; i < frames; i++) {
            work += outcomes.counts[FG_OPS][i];
        }
        book(work, vector, frames >= LaneDecoder.LOADED && outcomes.metrics == null, outcomes.soft != null,
                source.values() instanceof MemorySegment);
    }

    @Override
    public List<FinalList.Entry> decodeList(float[] llrs) {
        if (vector == null || kind.onVectors) {
            return change().decodeList(llrs);
        }
        List<FinalList.Entry> list = current.decodeList(llrs);
        book(count(FG_OPS), vector, false, false, false);
        return list;
    }

    private void book(long work, Supplier<FrameDecoder> next, boolean inBatches, boolean soft, boolean inMemory) {
        if (!used) {
            used = true;
            kind.threads.add(Thread.currentThread().threadId());
        }
        long done = kind.scalarWork.addAndGet(work);
        if (done < STAGE_WORK || kind.rehearsed.get()) {
            return;
        }
        if (CORES >= kind.threads.size() + CORES_TO_REHEARSE) {
            if (kind.rehearsed.compareAndSet(false, true)) {
                rehearse(next, inBatches, soft, inMemory);
            }
        } else if (done >= STAGE_WORK * current.stages()) {
            kind.goOnVectors();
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
