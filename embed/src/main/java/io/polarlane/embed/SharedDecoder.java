package io.polarlane.embed;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A decoder for any number of threads: each takes an idle {@link Worker}, or makes one. Thread-safe. */
public final class SharedDecoder {
    /** Python handles Ctrl-C and draws its progress only between calls. */
    private static final long CALL_NANOS = 150_000_000;

    /** Apart, so that no pool is made before a call wants several threads. */
    private static final class Helpers {
        static final Executor POOL =
                Executors.newCachedThreadPool(Thread.ofPlatform().name("polarlane-decode").daemon().factory());
    }

    private final Code code;
    private final DecoderOptions options;
    private final Decoder first;
    private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();

    public SharedDecoder(Code code, DecoderOptions options) {
        this.code = code;
        this.options = options;
        first = code.decoder(options);
        idle.push(new Worker(code, first));
    }

    /** The options in force. */
    public String spec() {
        return first.options().toString();
    }

    public List<String> counters() {
        return first.counters();
    }

    /**
     * Decodes frames for a short time, and returns how many from the start are done; at least one.
     *
     * @param valueBytes 4 for floats, 2 or 1 for integers
     * @param firstRow where the first frame's results go in the arrays
     */
    public long decode(long llrs, int valueBytes, float scale, long frames, int threads, long firstRow, long payloads,
            long passed, @Nullable Extras extras) {
        Llrs.Type type = valueBytes == Float.BYTES ? Llrs.Type.F32 : valueBytes == 1 ? Llrs.Type.I8 : Llrs.Type.I16;
        Worker.Job job = new Worker.Job(Llrs.of(Memory.at(llrs, frames * code.length() * valueBytes), type, scale),
                frames, (int) Math.min(threads, frames), firstRow, payloads, passed,
                extras == null ? Extras.NONE : extras, new AtomicLong(), System.nanoTime() + CALL_NANOS);
        if (job.threads() > 1) {
            workTogether(job);
        } else {
            work(job);
        }
        return Math.min(job.next().get(), frames);
    }

    /** One frame's final list. */
    public List<Decoder.Candidate> decodeList(float[] llrs) {
        Worker worker = take();
        try {
            return worker.decoder().decodeList(llrs);
        } finally {
            idle.push(worker);
        }
    }

    private void workTogether(Worker.Job job) {
        List<CompletableFuture<Void>> shares = new ArrayList<>();
        try {
            for (int i = 1; i < job.threads(); i++) {
                shares.add(CompletableFuture.runAsync(() -> work(job), Helpers.POOL));
            }
            work(job);
        } finally {
            // The arrays may be freed as soon as this call ends, so even a failure waits for every thread.
            awaitAll(shares);
        }
    }

    private static void awaitAll(List<CompletableFuture<Void>> shares) {
        try {
            CompletableFuture.allOf(shares.toArray(CompletableFuture<?>[]::new)).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void work(Worker.Job job) {
        Worker worker = take();
        try {
            worker.work(job);
        } finally {
            idle.push(worker);
        }
    }

    private Worker take() {
        Worker worker = idle.poll();
        return worker != null ? worker : new Worker(code, code.decoder(options));
    }
}
