package io.polarlane.bench;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one JVM measured at one point, in a form that can leave it.
 *
 * @param decoders an entry for each
 * @param batched each decoder in the second size of batch, if there is one
 */
record Launch(List<Measured> decoders, List<Timing.Data> batched, WarmUp.State warmUp, int vectorBits)
        implements Serializable {
    /**
     * One decoder's part.
     *
     * @param settings its spec in force
     * @param totals those of its {@link Counts}
     * @param queue if there is a deadline
     * @param phases each one's share of the time, if that was asked for
     */
    record Measured(String settings, Map<String, Long> totals, Timing.Data timing, @Nullable Queue queue,
            Map<String, Double> phases) implements Serializable {}

    /**
     * What the recorded times gave in a queue. Rates are frames a second over all threads, and NaN unless the share
     * that may miss was given.
     *
     * @param ownMissShare of the calls' least times, at the rate of the run
     * @param trial a real run at {@link #trialRate}, unless that is 0
     */
    record Queue(double ownMissShare, double maxRate, double ownMaxRate, Timing.@Nullable Data trial)
            implements Serializable {
        /** At the highest rate itself, a real run would pass or fail by chance. */
        private static final double TRIAL_SHARE = 0.9;

        double trialRate() {
            return TRIAL_SHARE * maxRate;
        }

        Queue withTrial(Timing.Data run) {
            return new Queue(ownMissShare, maxRate, ownMaxRate, run);
        }
    }
}
