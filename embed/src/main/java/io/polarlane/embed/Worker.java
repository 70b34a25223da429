package io.polarlane.embed;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One decoder with its buffers. It belongs to one thread at a time. */
final class Worker {
    /** Batches are fastest at this size. Long codes take fewer, so that the buffers stay at a few megabytes. */
    private static final int FULL_BATCH = 256;
    private static final int BATCH_VALUES = 1 << 22;
    /** A slow decoder's batches shrink until they take about this long, so that Ctrl-C is heard. */
    private static final long BATCH_NANOS = 100_000_000;
    private static final int FIRST_BATCH = 4;

    /**
     * One call's frames, which its workers take in turn until none is left or the time is up.
     *
     * @param firstRow where the first frame's results go in the arrays
     * @param next the first frame that no worker has taken
     */
    record Job(Llrs llrs, long frames, int threads, long firstRow, long payloads, long passed, Extras extras,
            AtomicLong next, long deadline) {}

    private final Code code;
    private final Decoder decoder;
    private final byte[] statuses;
    private List<Results.Output> outputs = List.of();
    private Results results;
    private int batch;

    Worker(Code code, Decoder decoder) {
        this.code = code;
        this.decoder = decoder;
        statuses = new byte[Math.clamp(BATCH_VALUES / code.length(), 1, FULL_BATCH)];
        results = decoder.newResults(statuses.length);
        batch = Math.min(FIRST_BATCH, statuses.length);
    }

    Decoder decoder() {
        return decoder;
    }

    void work(Job job) {
        if (!outputs.equals(job.extras.outputs())) {
            results = decoder.newResults(statuses.length, job.extras.outputs().toArray(Results.Output[]::new));
            outputs = job.extras.outputs();
        }
        long now = System.nanoTime();
        do {
            int most = (int) Math.min(batch, Math.ceilDiv(job.frames, job.threads));
            long first = job.next.getAndAdd(most);
            if (first >= job.frames) {
                return;
            }
            int count = (int) Math.min(most, job.frames - first);
            decoder.decode(job.llrs, first, count, results);
            write(job, job.firstRow + first, count);
            long start = now;
            now = System.nanoTime();
            batch = Math.clamp(count * BATCH_NANOS / Math.max(1, now - start), 1, Math.min(4 * batch, statuses.length));
        } while (now - job.deadline < 0);
    }

    private void write(Job job, long row, int count) {
        Memory.write(results.payloads(), count * code.payloadLength(), job.payloads, row * code.payloadLength());
        for (int i = 0; i < count; i++) {
            statuses[i] = (byte) (results.passed(i) ? 1 : 0);
        }
        Memory.write(statuses, count, job.passed, row);
        if (job.extras != Extras.NONE) {
            job.extras.write(code, decoder.counters(), results, row);
        }
    }
}
