package io.polarlane.bench;

import java.util.SplittableRandom;

/** A machine on which work takes exactly the time that it says, and the thread is stalled at random. */
final class FakeClock implements Clock {
    /** What a reading takes, so that a wait comes to an end. */
    static final long TICK = 100;

    private final SplittableRandom random = new SplittableRandom(1);
    private final long meanRun;
    private final long stall;
    private long untilStall;
    private long wall;
    private long cpu;

    /** The thread runs for {@code meanRun} nanoseconds on average, and is then stalled for {@code stall}. */
    FakeClock(long meanRun, long stall) {
        this.meanRun = meanRun;
        this.stall = stall;
    }

    static FakeClock idle() {
        return new FakeClock(1_000_000_000, 0);
    }

    synchronized void work(long nanos) {
        cpu += nanos;
        wall += nanos;
        for (untilStall -= nanos; untilStall < 0; untilStall += random.nextLong(2 * meanRun)) {
            wall += stall;
        }
    }

    synchronized void sleep(long nanos) {
        wall += nanos;
    }

    @Override
    public synchronized long wall() {
        work(TICK);
        return wall;
    }

    @Override
    public synchronized long cpu() {
        return cpu;
    }
}
