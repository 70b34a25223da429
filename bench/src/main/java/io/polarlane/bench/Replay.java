package io.polarlane.bench;

import java.util.ArrayList;
import java.util.List;

/** Recorded times of calls, sent through one thread's queue again at another rate. All times are in nanoseconds. */
final class Replay {
    /** Later times are left out: these take 8 MB. */
    static final int MAX_CALLS = 1 << 21;

    private static final double PRECISION = 1.001;

    private final List<float[]> stretches = new ArrayList<>();
    private long calls;
    private double sum;
    private double longest;

    /** Takes the times of the next calls, for its own. */
    void add(float[] times) {
        if (calls < MAX_CALLS) {
            stretches.add(times);
            calls += times.length;
            for (float time : times) {
                sum += time;
                longest = Math.max(longest, time);
            }
        }
    }

    /** The share of calls that end more than {@code deadline} after they arrived, if one arrives every period. */
    double missShare(double deadline, double period) {
        long misses = 0;
        double wait = 0;
        for (float[] times : stretches) {
            for (float time : times) {
                double latency = wait + time;
                misses += latency > deadline ? 1 : 0;
                wait = Math.max(0, latency - period);
            }
        }
        return (double) misses / calls;
    }

    /** The most calls a second at which at most this share misses; 0 if more miss even without a queue. */
    double highestRate(double deadline, double share) {
        // Beyond the mean the queue grows without end, however long the deadline.
        double tooShort = sum / calls;
        double enough = longest;
        if (missShare(deadline, enough) > share) {
            return 0;
        }
        while (enough > tooShort * PRECISION) {
            double period = Math.sqrt(tooShort * enough);
            if (missShare(deadline, period) > share) {
                tooShort = period;
            } else {
                enough = period;
            }
        }
        return 1e9 / enough;
    }
}
