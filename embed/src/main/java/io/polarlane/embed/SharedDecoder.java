package io.polarlane.embed;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import io.polarlane.ScaleCheck;
import io.polarlane.bench.internal.Scheduler;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A decoder for any number of threads: each takes an idle {@link Worker}, or makes one. Thread-safe. */
public final class SharedDecoder {
    /** Python handles Ctrl-C and draws its progress only between calls. */
    private static final long CALL_NANOS = 150_000_000;

    private final Code code;
    private final DecoderOptions options;
    private final Decoder first;
    private final Deque<Worker> idle = new ArrayDeque<>();

    public SharedDecoder(Code code, DecoderOptions options) {
        this.code = code;
        this.options = options;
        first = code.decoder(options);
        idle.push(new Worker(code, first));
    }

    public Code code() {
        return code;
    }

    /** The options in force. */
    public String spec() {
        return first.options().toString();
    }

    /** Whether its payloads depend on the LLRs' scale. */
    public boolean needsScale() {
        return ScaleCheck.matters(first.options());
    }

    public List<String> counters() {
        return first.counters();
    }

    /**
     * Decodes frames for a short time, and returns how many from the start are done; at least one. On one
     * thread, a warm call allocates nothing. A frame's number in a message means nothing to the caller.
     *
     * @param valueBytes 4 for floats, 2 or 1 for integers
     * @param firstRow where the first frame's results go in the arrays
     * @param passed 0 if it is not wanted
     */
    public long decode(long llrs, int valueBytes, float scale, long frames, int threads, long firstRow, long payloads,
            long passed, @Nullable Extras extras) {
        Llrs.Type type = valueBytes == Float.BYTES ? Llrs.Type.F32 : valueBytes == 1 ? Llrs.Type.I8 : Llrs.Type.I16;
        long deadline = System.nanoTime() + CALL_NANOS;
        Extras wanted = extras == null ? Extras.NONE : extras;
        if (threads > 1 && frames > 1) {
            return decodeTogether(frames, (int) Math.min(threads, frames), deadline,
                    () -> take().aim(llrs, type, scale, firstRow, payloads, passed, wanted));
        }
        Worker worker = take();
        try {
            worker.aim(llrs, type, scale, firstRow, payloads, passed, wanted);
            long done = 0;
            do {
                done += worker.decode(done, (int) Math.min(worker.batch(), frames - done));
            } while (done < frames && System.nanoTime() - deadline < 0);
            return done;
        } finally {
            giveBack(worker);
        }
    }

    /** As {@link Decoder#warmUp}. */
    public void warmUp() {
        Worker worker = take();
        try {
            worker.decoder().warmUp();
        } finally {
            giveBack(worker);
        }
    }

    /** One frame's final list. */
    public List<Decoder.Candidate> decodeList(float[] llrs) {
        Worker worker = take();
        try {
            return worker.decoder().decodeList(llrs);
        } finally {
            giveBack(worker);
        }
    }

    private long decodeTogether(long frames, int threads, long deadline, Supplier<Worker> workers) {
        AtomicLong next = new AtomicLong();
        Queue<Worker> busy = new ConcurrentLinkedQueue<>();
        Supplier<Scheduler.Source<Integer>> sources = () -> {
            Worker worker = workers.get();
            busy.add(worker);
            return () -> {
                long from = next.get();
                if (from == frames || (from > 0 && System.nanoTime() - deadline >= 0)) {
                    return null;
                }
                int count = (int) Math.min(worker.batch(), Math.min(Math.ceilDiv(frames, threads), frames - from));
                next.set(from + count);
                return () -> worker.decode(from, count);
            };
        };
        try (Scheduler<Integer> scheduler = new Scheduler<>(_ -> true)) {
            for (int i = 1; i < threads; i++) {
                scheduler.start(sources);
            }
            scheduler.work(sources.get());
            scheduler.await();
        } finally {
            busy.forEach(this::giveBack);
        }
        return next.get();
    }

    private Worker take() {
        Worker worker;
        synchronized (idle) {
            worker = idle.poll();
        }
        return worker != null ? worker : new Worker(code, code.decoder(options));
    }

    private void giveBack(Worker worker) {
        synchronized (idle) {
            idle.push(worker);
        }
    }
}
