package io.polarlane.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Runs decoders until their speed is steady. Vector code is many times slower until the JIT compiler is done with it,
 * and is steadily so while one long compilation runs. So the JVM's other threads must have gone quiet too.
 */
final class WarmUp {
    private static final long WINDOW_NANOS = 400_000_000;
    private static final int STEADY_WINDOWS = 2;
    /** A decoder that beats its best window by this factor is still getting faster. */
    private static final double GAIN = 1.05;
    /** The share of a core above which the compiler counts as busy. */
    private static final double BUSY = 0.1;

    private final double[] bestMeans;
    private int steadyWindows;

    WarmUp(int decoders) {
        bestMeans = new double[decoders];
        Arrays.fill(bestMeans, Double.POSITIVE_INFINITY);
    }

    /** Returns whether the speed became steady within {@code limit}. */
    static boolean run(Race race, FramePool pool, Duration limit, DoubleConsumer progress) {
        WarmUp warmUp = new WarmUp(race.decoders());
        long window = Math.min(WINDOW_NANOS, limit.toNanos());
        long start = System.nanoTime();
        for (long now = start; now - start < limit.toNanos(); now = System.nanoTime()) {
            long otherCpu = processCpuNanos() - race.cpuNanos();
            List<Timing> timings = race.run(pool, Math.ceilDiv(window, race.decoders()), 0, 0, _ -> {});
            double background = (double) (processCpuNanos() - race.cpuNanos() - otherCpu) / (System.nanoTime() - now);
            boolean steady = warmUp.steadyAfter(timings.stream().mapToDouble(Timing::meanNanos).toArray(), background);
            if (steady && !race.stillBoxes(timings)) {
                return true;
            }
            progress.accept(Math.min(1, (double) (System.nanoTime() - start) / limit.toNanos()));
        }
        return false;
    }

    /** Takes one window's mean times, and the cores that the JVM's other threads used meanwhile. */
    boolean steadyAfter(double[] means, double background) {
        boolean steady = background < BUSY;
        for (int i = 0; i < means.length; i++) {
            steady &= means[i] * GAIN > bestMeans[i];
            bestMeans[i] = Math.min(bestMeans[i], means[i]);
        }
        steadyWindows = steady ? steadyWindows + 1 : 0;
        return steadyWindows >= STEADY_WINDOWS;
    }

    private static long processCpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    }
}
