package io.polarlane.cluster;

import java.util.Locale;

/** Adds up the cores' time that went to anything but frames: scheduling, waiting, and tasks whose work was dropped. */
final class Overhead {
    private long tasks;
    private long wallNanos;
    private double coreNanos;
    private double frameNanos;

    /** Over {@code elapsed} ns on {@code cores}, this many more tasks ended, which spent {@code busy} ns on frames. */
    void add(int moreTasks, long busy, long elapsed, int cores) {
        tasks += moreTasks;
        frameNanos += (double) busy;
        wallNanos += elapsed;
        coreNanos += (double) elapsed * cores;
    }

    @Override
    public String toString() {
        return tasks == 0 ? "Spark ran no task" : String.format(Locale.ROOT,
                "Spark ran %d tasks in %.1f s (%.1f a second); frames took %.1f%% of the cores' time, and the rest is"
                        + " %.1f ms a task", tasks, wallNanos / 1e9, tasks * 1e9 / wallNanos,
                100 * frameNanos / coreNanos, (coreNanos - frameNanos) / 1e6 / tasks);
    }
}
