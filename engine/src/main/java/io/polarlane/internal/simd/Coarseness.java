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

    private final Frames frames;
    private final int length;
    private final double meanNats;
    private final Levels levels = new Levels();

    /** An infinite {@code meanNats} makes no frame coarse. */
    public Coarseness(Frames frames, int length, double meanNats) {
        this.frames = frames;
        this.length = length;
        this.meanNats = meanNats;
    }

    /** An odd stride near the golden section spreads the sample, so removed bits take only their share of it. */
    public static int position(int sample, int length) {
        return (sample * (((length * 49) >> 7) | 1)) & (length - 1);
    }

    public boolean isOn() {
        return meanNats < Double.POSITIVE_INFINITY;
    }

    /** Whether a frame is coarse. Erased and known bits say nothing of the others. */
    public boolean test(int frame) {
        levels.clear();
        for (int i = 0, samples = isOn() ? Math.min(SAMPLE, length) : 0; i < samples; i++) {
            int magnitude = Math.abs(frames.step(frame, position(i, length)));
            if (magnitude != 0 && magnitude != MinSum.MAX && !levels.add(magnitude)) {
                return false;
            }
        }
        return levels.recur();
    }

    /** The factor for the frame that has just been found coarse. It is at least 1. */
    public double widening(float stepsPerNat) {
        return Math.max(1, levels.mean() / (meanNats * stepsPerNat));
    }
}
