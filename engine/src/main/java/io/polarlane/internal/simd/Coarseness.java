package io.polarlane.internal.simd;

/**
 * Tells by how much a frame's thresholds must be widened because its LLRs are coarse: hard decisions, or a few levels.
 *
 * <p>Min-sum takes the weakest of a check's inputs for its strength. Coarse LLRs have no weak ones, so wrong paths look
 * better than they are, and the right one can trail far behind. Nor does their scale mean much, since a receiver often
 * picks it at will. So a coarse frame is pruned as if its mean magnitude were at most a given one.
 */
public final class Coarseness {
    /** The LLRs of frames, in steps. */
    public interface Frames {
        int step(int frame, int position);
    }

    private static final int SAMPLE = 128;
    /** Nearly every frame of fine LLRs shows too many magnitudes in this many. It is the shortest length on lanes. */
    private static final int GLANCE = 8;
    /** Magnitudes modulo 64, but for those of 0 and {@link MinSum#MAX}. */
    private static final long TELLING = ~(1L | (1L << (MinSum.MAX % Long.SIZE)));

    private final Frames frames;
    private final double meanNats;
    private final int mask;
    /** Odd, and spreads the sample evenly, so that removed bits at either end take only their share of it. */
    private final int stride;
    private final Levels levels = new Levels();

    /** An infinite {@code meanNats} makes no frame coarse. */
    public Coarseness(Frames frames, int length, double meanNats) {
        this.frames = frames;
        this.meanNats = meanNats;
        mask = length - 1;
        stride = (int) (0.382 * length) | 1;
    }

    /** Whether a frame is coarse. */
    public boolean test(int frame) {
        if (meanNats == Double.POSITIVE_INFINITY) {
            return false;
        }
        long seen = 0;
        for (int i = 0; i < GLANCE; i++) {
            seen |= 1L << Math.abs(frames.step(frame, (i * stride) & mask));
        }
        return Long.bitCount(seen & TELLING) <= Levels.MOST && sample(frame);
    }

    /** The factor for the frame that has just been found coarse. It is at least 1. */
    public double widening(float stepsPerNat) {
        return Math.max(1, levels.mean() / (meanNats * stepsPerNat));
    }

    /** Erased and known bits say nothing of the others. */
    private boolean sample(int frame) {
        levels.clear();
        for (int i = 0; i < SAMPLE && i <= mask; i++) {
            int magnitude = Math.abs(frames.step(frame, (i * stride) & mask));
            if (magnitude != 0 && magnitude != MinSum.MAX && !levels.add(magnitude)) {
                return false;
            }
        }
        return levels.recur();
    }
}
