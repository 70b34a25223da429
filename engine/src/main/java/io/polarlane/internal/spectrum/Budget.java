package io.polarlane.internal.spectrum;

import java.time.Duration;

/** The time and the work that a search may take. It also hears interrupts, and reports progress. */
public final class Budget {
    private static final long STEPS_PER_LOOK = 1 << 18;
    private static final long REPORT_NANOS = Duration.ofMillis(250).toNanos();

    private final long start = System.nanoTime();
    private final Runnable report;
    private long maxNanos = Long.MAX_VALUE;
    private long maxSteps = Long.MAX_VALUE;
    private long steps;
    private long nextLook;
    private long nextReport = REPORT_NANOS;
    private boolean spent;

    public Budget(Runnable report) {
        this.report = report;
    }

    /** Sets new limits, the time from the start and the steps from now. A step is about one operation on an LLR. */
    public void allow(long nanos, long moreSteps) {
        maxNanos = nanos;
        maxSteps = steps + Math.min(moreSteps, Long.MAX_VALUE - steps);
        spent = false;
        nextLook = steps;
    }

    /** Books some work, and tells whether the search may go on. */
    boolean take(long work) throws InterruptedException {
        steps += work;
        if (steps >= nextLook) {
            look();
        }
        return !spent;
    }

    private void look() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long nanos = System.nanoTime() - start;
        spent = nanos > maxNanos || steps > maxSteps;
        nextLook = steps + STEPS_PER_LOOK;
        if (nanos >= nextReport) {
            nextReport = nanos + REPORT_NANOS;
            report.run();
        }
    }
}
