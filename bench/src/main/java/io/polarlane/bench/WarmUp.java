package io.polarlane.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Runs a race until its speed is steady. Vector code is many times slower until the JIT compiler is done with it,
 * and is steadily so while one long compilation runs. So the JVM's other threads must have gone quiet too.
 */
final class WarmUp {
    static final long WINDOW_NANOS = 400_000_000;

    private static final int STEADY_WINDOWS = 2;
    /** A decoder that beats its best window by this factor is still getting faster. */
    private static final double GAIN = 1.05;
    /** The share of a core above which the compiler counts as busy. */
    private static final double BUSY = 0.1;
    /** Stalls lengthen the wait up to this many times. */
    private static final int MAX_STRETCH = 4;

    /** How a warm-up ended, with what the user can do about it. */
    enum State {
        STEADY(""),
        TOO_SHORT("the warm-up was too short to tell; raise --warmup"),
        COMPILING("the JIT compiler or another thread of this process was still busy; raise --warmup"),
        SPEEDING_UP("a decoder was still getting faster; raise --warmup"),
        ALLOCATING("a decoder still allocated, as vector code does until it is compiled; raise --warmup, and if"
                + " bytes_per_frame stays above 0, run that decoder alone");

        private final String advice;

        State(String advice) {
            this.advice = advice;
        }

        String advice() {
            return advice;
        }
    }

    /** How it ended, and how much of its limit it used. */
    record Outcome(State state, long nanos) {}

    private final double[] bestMeans;
    private int windows;
    private int steadyWindows;
    private State obstacle = State.TOO_SHORT;

    WarmUp(int runners) {
        bestMeans = new double[runners];
        Arrays.fill(bestMeans, Double.POSITIVE_INFINITY);
    }

    /** Runs for at most about {@code limitNanos}, not counting stalls or the time that {@code progress} takes. */
    static Outcome run(Race race, long limitNanos, DoubleConsumer progress) {
        WarmUp warmUp = new WarmUp(race.runners());
        State state = State.TOO_SHORT;
        long window = Math.min(WINDOW_NANOS, limitNanos);
        long spent = 0;
        while (state != State.STEADY && spent < limitNanos) {
            long start = System.nanoTime();
            long processBefore = processCpuNanos();
            long raceBefore = race.cpuNanos();
            double[] means = race.sample(Math.ceilDiv(window, race.runners()), 0);
            long raceCpu = race.cpuNanos() - raceBefore;
            // On a busy machine the compiler gets as little of a core as a timed thread does.
            long ran = Math.max(raceCpu / race.threads(), (System.nanoTime() - start) / MAX_STRETCH);
            double background = (double) (processCpuNanos() - processBefore - raceCpu) / ran;
            state = warmUp.after(means, background, race.allocates());
            spent += ran;
            progress.accept(Math.min(1, (double) spent / limitNanos));
        }
        return new Outcome(state, Math.min(spent, limitNanos));
    }

    /** Takes one window's mean times, and the cores that the JVM's other threads used meanwhile. */
    State after(double[] means, double background, boolean allocating) {
        boolean faster = false;
        for (int i = 0; i < means.length; i++) {
            faster |= means[i] * GAIN <= bestMeans[i];
            bestMeans[i] = Math.min(bestMeans[i], means[i]);
        }
        steadyWindows = faster || background >= BUSY ? 0 : steadyWindows + 1;
        // The first window has nothing to be compared with.
        if (++windows > 1 && steadyWindows == 0) {
            obstacle = background >= BUSY ? State.COMPILING : State.SPEEDING_UP;
        }
        if (steadyWindows < STEADY_WINDOWS) {
            return obstacle;
        }
        return allocating ? State.ALLOCATING : State.STEADY;
    }

    private static long processCpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    }
}
