package io.polarlane.bench;

import com.sun.management.ThreadMXBean;
import io.polarlane.Decoder;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Times one decoder on one thread, a slice at a time. All times are in nanoseconds. */
final class Stopwatch {
    static final long MAX_LATENCY = TimeUnit.HOURS.toNanos(24);
    static final int SIGNIFICANT_DIGITS = 3;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /**
     * What a slice did.
     *
     * @param busy time in the decoder, without any wait for a frame to be due
     * @param bytes allocated
     */
    record Slice(long start, long end, long frames, long busy, long bytes) {}

    private final Decoder decoder;
    private final byte[] payload;
    private final Histogram latencies = new Histogram(MAX_LATENCY, SIGNIFICANT_DIGITS);
    private int cursor;
    private boolean quick;
    /** The arrivals' own clock. It stands still during other decoders' turns, so a backlog carries over. */
    private long arrivalClock;
    private long arrivals;

    Stopwatch(Decoder decoder, int payloadLength) {
        this.decoder = decoder;
        payload = new byte[payloadLength];
    }

    /** The latencies since the caller last reset them. */
    Histogram latencies() {
        return latencies;
    }

    /** Forgets the latencies and any backlog, and moves to a frame of the pool. */
    void restart(int frame) {
        latencies.reset();
        cursor = frame;
        arrivalClock = 0;
        arrivals = 0;
    }

    /** Decodes for about {@code length}, with frames due every {@code period}, or back to back if that is 0. */
    Slice run(FramePool pool, long length, double period) {
        if (quick) {
            // The last decoder had the caches. Without this untimed frame, taking turns would show in the tail.
            decoder.decode(pool.llrs(Math.floorMod(cursor - 1, pool.size())), payload);
        }
        long framesBefore = latencies.getTotalCount();
        long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        long busy = period == 0 ? backToBack(pool, start, length) : paced(pool, start, length, period);
        long end = period == 0 ? start + busy : System.nanoTime();
        long bytes = THREADS.getCurrentThreadAllocatedBytes() - bytesBefore;
        long frames = latencies.getTotalCount() - framesBefore;
        arrivalClock += end - start;
        quick = busy < frames * length / 10;
        return new Slice(start, end, frames, busy, bytes);
    }

    /** One reading of the clock ends a frame and starts the next. */
    private long backToBack(FramePool pool, long start, long length) {
        long now = start;
        while (now - start < length) {
            long before = now;
            now = decodeNext(pool);
            latencies.recordValue(Math.min(now - before, MAX_LATENCY));
        }
        return now - start;
    }

    private long paced(FramePool pool, long start, long length, double period) {
        long busy = 0;
        long now = start;
        while (now - start < length) {
            long due = start + (long) (arrivals * period - arrivalClock);
            if (now - due < 0) {
                // Sleeping would add the scheduler's latency to the decoder's.
                now = System.nanoTime();
                continue;
            }
            long before = now;
            now = decodeNext(pool);
            busy += now - before;
            latencies.recordValue(Math.min(now - due, MAX_LATENCY));
            arrivals++;
        }
        return busy;
    }

    private long decodeNext(FramePool pool) {
        decoder.decode(pool.llrs(cursor), payload);
        cursor = pool.after(cursor);
        return System.nanoTime();
    }
}
