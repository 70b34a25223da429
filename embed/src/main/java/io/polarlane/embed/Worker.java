package io.polarlane.embed;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.util.Set;

/** One decoder with its buffers. It belongs to one thread at a time. */
final class Worker {
    /** Batches are fastest at this size. Long codes take fewer, so that the buffers stay at a few megabytes. */
    private static final int FULL_BATCH = 256;
    private static final int BATCH_VALUES = 1 << 22;
    /** A slow decoder's batches shrink until they take about this long, so that Ctrl-C is heard. */
    private static final long BATCH_NANOS = 100_000_000;
    private static final int FIRST_BATCH = 4;
    /** Easy frames say little about the next. These bits times paths take under a second, if no path is pruned. */
    private static final long BATCH_WORK = 1 << 25;
    /** These search for as long as the noise demands, and gain nothing from a batch. */
    private static final Set<String> SEQUENTIAL = Set.of("fano", "stack", "pstack");

    private final Code code;
    private final Decoder decoder;
    private final MemoryViews views;
    private final byte[] statuses;
    private Results results;
    private int batch;
    private Llrs llrs = Llrs.of(new float[0]);
    private long firstFrame;
    private long firstRow;
    private long payloads;
    private long passed;
    private Extras extras = Extras.NONE;

    Worker(Code code, Decoder decoder) {
        this.code = code;
        this.decoder = decoder;
        views = new MemoryViews(code.length());
        long work = (long) code.motherLength() * decoder.options().listSize();
        statuses = new byte[SEQUENTIAL.contains(decoder.options().name()) ? 1
                : Math.clamp(Math.min(BATCH_VALUES / code.length(), BATCH_WORK / work), 1, FULL_BATCH)];
        results = decoder.newResults(statuses.length);
        batch = Math.min(FIRST_BATCH, statuses.length);
    }

    Decoder decoder() {
        return decoder;
    }

    /** The most frames that the next {@link #decode} should get. */
    int batch() {
        return batch;
    }

    /** Takes the arrays of a call, as {@link SharedDecoder#decode} describes them. */
    Worker aim(long address, Llrs.Type type, float scale, long firstRow, long payloads, long passed, Extras extras) {
        llrs = views.around(address, type, scale);
        firstFrame = views.frameAt(address, type);
        if (extras != this.extras && !extras.outputs().equals(this.extras.outputs())) {
            results = decoder.newResults(statuses.length, extras.outputs().toArray(Results.Output[]::new));
        }
        this.firstRow = firstRow;
        this.payloads = payloads;
        this.passed = passed;
        this.extras = extras;
        return this;
    }

    /** Decodes these frames of the call, writes their results, and returns their number. */
    int decode(long first, int count) {
        long start = System.nanoTime();
        decoder.decode(llrs, firstFrame + first, count, results);
        long nanos = Math.max(1, System.nanoTime() - start);
        batch = Math.clamp(count * BATCH_NANOS / nanos, 1, Math.min(4 * batch, statuses.length));
        long row = firstRow + first;
        Memory.write(results.payloads(), count * code.payloadLength(), payloads, row * code.payloadLength());
        if (passed != 0) {
            for (int i = 0; i < count; i++) {
                statuses[i] = (byte) (results.passed(i) ? 1 : 0);
            }
            Memory.write(statuses, count, passed, row);
        }
        if (extras != Extras.NONE) {
            extras.write(code, decoder.counters(), results, row);
        }
        return count;
    }
}
