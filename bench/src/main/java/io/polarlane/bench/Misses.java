package io.polarlane.bench;

import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * The share of calls that missed a deadline, with its 95% interval.
 *
 * @param share of all the timed calls
 */
record Misses(double share, double low, double high) {
    /**
     * Repeats of a call count as one trial. Misses that come in bursts, as behind a stall or in a queue, count as fewer
     * still: as few as would spread the rounds' shares so widely.
     */
    static Misses of(Timing timing, long deadlineNanos) {
        List<Histogram> rounds = timing.data().rounds().stream().map(Timing.Round::latencies).toList();
        double share = shareBeyond(timing.latencies(), deadlineNanos);
        double squares = rounds.stream().mapToDouble(round -> Math.pow(shareBeyond(round, deadlineNanos) - share, 2))
                .sum();
        double variance = squares / (rounds.size() - 1) / rounds.size();
        int calls = timing.pass().calls();
        return of(share, variance > 0 ? Math.min(calls, share * (1 - share) / variance) : calls);
    }

    static Misses of(double share, double trials) {
        long whole = Math.max(1, Math.round(trials));
        // The allowance keeps a whole number of misses whole.
        double misses = share * whole;
        return new Misses(share, Interval.clopperPearson((long) Math.floor(misses + 1e-6), whole).low(),
                Interval.clopperPearson((long) Math.ceil(misses - 1e-6), whole).high());
    }

    private static double shareBeyond(Histogram latencies, long nanos) {
        long within = latencies.getCountBetweenValues(0, Math.min(nanos, Stopwatch.MAX_LATENCY));
        return (double) (latencies.getTotalCount() - within) / latencies.getTotalCount();
    }
}
