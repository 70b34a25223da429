package io.polarlane.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Times one kind of call on one thread, a turn at a time. All times are in nanoseconds. */
final class Stopwatch {
    static final long MAX_LATENCY = TimeUnit.HOURS.toNanos(24);
    static final int SIGNIFICANT_DIGITS = 3;

    /** A call as long as this may be stalled in every pass, and is not slowed by two readings of the CPU time. */
    private static final long LONG_CALL = 200_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /**
     * What one thread did in a turn.
     *
     * @param busy time in the calls, without any wait for one to be due
     * @param stalled time from start to end in which the thread did not run
     * @param bytes allocated
     */
    record Slice(long start, long end, long frames, long busy, long stalled, long bytes) {}

    /**
     * When frames arrive at one thread.
     *
     * @param period from one frame to the next; 0 for back to back
     * @param maxWait idle time beyond this is skipped, which changes no latency and lets a slow rate finish a pass
     */
    record Pace(double period, double maxWait) {
        static final Pace BACK_TO_BACK = new Pace(0, 0);
    }

    private final Workload.Call call;
    private final boolean mayWait;
    private final Clock clock;
    private final Histogram latencies = new Histogram(MAX_LATENCY, SIGNIFICANT_DIGITS);
    private Pass pass;
    private float[] least = {};
    private float[] times = {};
    private int timesKept;
    /** The last reading of the clock. One reading ends a call and starts the next. */
    private long now;
    private long frames;
    private long busy;
    /** From now until the next call is due. It stands still during the others' turns, so a backlog carries over. */
    private double untilDue;

    Stopwatch(Workload workload, Clock clock) {
        call = workload.calls().get();
        pass = workload.pass();
        mayWait = workload.mayWait();
        this.clock = clock;
    }

    /**
     * Forgets all times.
     *
     * @param leastTimes gets each call's least time, where 0 stands for none. Threads share it: they make the same
     *     call at once only in a tiny pool, and then either time will do
     * @param keep how many of the first calls' times to keep
     */
    void start(Pass newPass, float[] leastTimes, int keep) {
        pass = newPass;
        least = leastTimes;
        times = new float[keep];
        timesKept = 0;
        latencies.reset();
    }

    void forgetBacklog() {
        untilDue = 0;
    }

    /** The latencies since the caller last reset them. */
    Histogram latencies() {
        return latencies;
    }

    /** The times that were kept, in the order of the calls, and without any queueing. */
    float[] times() {
        return timesKept == times.length ? times : Arrays.copyOf(times, timesKept);
    }

    /** Makes this thread's calls of a turn. With {@code refillCaches}, one untimed call goes before them. */
    Slice run(Turn turn, int thread, Pace pace, boolean refillCaches) {
        long chunk = turn.firstChunk(thread);
        if (refillCaches) {
            int before = pass.firstFrame(chunk - 1);
            call.run(before, pass.framesFrom(before));
        }
        frames = 0;
        busy = 0;
        long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
        long cpuBefore = clock.cpu();
        long start = clock.wall();
        now = start;
        for (; turn.callsFrom(chunk) > 0; chunk = turn.claim()) {
            int index = (int) (chunk % least.length);
            for (long left = turn.callsFrom(chunk); left > 0; left--) {
                time(index, pace);
                index = index + 1 < least.length ? index + 1 : 0;
            }
        }
        long stalled = Math.max(0, now - start - (clock.cpu() - cpuBefore));
        long bytes = THREADS.getCurrentThreadAllocatedBytes() - bytesBefore;
        return new Slice(start, now, frames, busy, stalled, bytes);
    }

    private void time(int index, Pace pace) {
        stopIfInterrupted();
        int firstFrame = index * pass.batch();
        int count = pass.framesFrom(firstFrame);
        long late = pace.period() == 0 ? 0 : awaitDue(pace.maxWait());
        float best = least[index];
        boolean onCpuClock = best >= LONG_CALL && !mayWait;
        long cpuBefore = onCpuClock ? clock.cpu() : 0;
        long before = now;
        call.run(firstFrame, count);
        long ran = onCpuClock ? clock.cpu() - cpuBefore : Long.MAX_VALUE;
        now = clock.wall();
        long took = now - before;
        latencies.recordValue(Math.min(late + took, MAX_LATENCY));
        float own = (float) Math.max(1, Math.min(took, ran));
        if (best == 0 || own < best) {
            least[index] = own;
        }
        if (timesKept < times.length) {
            times[timesKept++] = (float) took;
        }
        frames += count;
        busy += took;
        untilDue = pace.period() == 0 ? 0 : untilDue + count * pace.period() - took;
    }

    /** Returns how long the call has been due. It spins, as sleeping would add the scheduler's latency. */
    private long awaitDue(double maxWait) {
        untilDue = Math.min(untilDue, maxWait);
        while (untilDue > 0) {
            stopIfInterrupted();
            long before = now;
            now = clock.wall();
            untilDue -= now - before;
        }
        return (long) -untilDue;
    }

    static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the run was interrupted");
        }
    }
}
