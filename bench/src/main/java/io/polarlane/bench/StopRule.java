package io.polarlane.bench;

import java.time.Duration;
import java.util.List;

/**
 * When a point of a simulation ends: at whichever limit comes first. Immutable.
 *
 * @param errors frame errors that every decoder must reach; {@link Long#MAX_VALUE} for no such limit
 * @param maxFrames the most frames
 * @param maxTime the most wall-clock time; the only limit whose counts do not repeat
 */
public record StopRule(long errors, long maxFrames, Duration maxTime) {
    /** No limit on time. */
    public static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    /** Checks that the limits are positive. */
    public StopRule {
        if (errors < 1 || maxFrames < 1 || !maxTime.isPositive()) {
            throw new IllegalArgumentException("a limit on errors, frames or time is not positive; use 1 or more");
        }
    }

    /** Exactly this many frames. */
    public static StopRule frames(long frames) {
        return new StopRule(Long.MAX_VALUE, frames, FOREVER);
    }

    /** Until every decoder has this many frame errors, but at most {@code maxFrames}. */
    public static StopRule errors(long errors, long maxFrames) {
        return new StopRule(errors, maxFrames, FOREVER);
    }

    /** How near the nearest limit is, from 0 to 1. */
    public double progress(List<Tally> tallies, Duration elapsed) {
        return progress(fewestErrors(tallies), tallies.getFirst().frames(), elapsed);
    }

    double progress(long errorsSoFar, long framesSoFar, Duration elapsed) {
        double counts = Math.max((double) errorsSoFar / errors, (double) framesSoFar / maxFrames);
        return Math.min(1, Math.max(counts, (double) elapsed.toNanos() / maxTime.toNanos()));
    }

    /** Whether every decoder has its errors. */
    public boolean hasErrors(List<Tally> tallies) {
        return fewestErrors(tallies) >= errors;
    }

    private static long fewestErrors(List<Tally> tallies) {
        long fewest = Long.MAX_VALUE;
        for (Tally tally : tallies) {
            fewest = Math.min(fewest, tally.frameErrors());
        }
        return fewest;
    }
}
