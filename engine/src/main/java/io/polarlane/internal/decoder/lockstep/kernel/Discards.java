package io.polarlane.internal.decoder.lockstep.kernel;

/**
 * Sums the weights of the branches that forks discard. This class is the definition in plain Java.
 *
 * <p>A float's bits are its logarithm to within 6%, so a subtraction stands for exp. Each pair of lanes has a sum of
 * its own, so that every vector width adds in the same order.
 */
public class Discards {
    /** Weights stay within this factor of 1. */
    protected static final float MAX_WEIGHT = 0x1p90f;
    protected static final int MAX_BITS = Float.floatToRawIntBits(MAX_WEIGHT);
    protected static final int MIN_BITS = Float.floatToRawIntBits(1 / MAX_WEIGHT);
    private static final double BITS_PER_NAT = (1 << 23) / StrictMath.log(2);
    /** The most that a branch may add to a weight's bits, and take from them, without overflow. */
    private static final int MAX_RISE_BITS = Integer.MAX_VALUE - MAX_BITS;
    private static final int MAX_FALL_BITS = MAX_BITS - MIN_BITS;

    protected final float[] sums;
    protected int bitsPerStep;
    /** The most steps that a branch counts as ahead, and as behind. */
    protected int maxLead;
    protected int maxLag;

    public Discards(int listSize) {
        sums = new float[Buffers.padded(listSize) / 2];
    }

    /** Starts a frame in which a weight falls by this many nats with each step of the metric. */
    public final void start(double natsPerStep) {
        bitsPerStep = Math.clamp((long) (natsPerStep * BITS_PER_NAT), 1, MAX_RISE_BITS);
        maxLead = MAX_RISE_BITS / bitsPerStep;
        maxLag = MAX_FALL_BITS / bitsPerStep;
    }

    /** Adds a fork's discards. One with the metric {@code reference} has this weight. */
    public final void add(Fork fork, int reference, float weight) {
        addBits(fork, reference, Math.max(Math.min(Float.floatToRawIntBits(weight), MAX_BITS), MIN_BITS));
    }

    protected void addBits(Fork fork, int reference, int weightBits) {
        for (int lane = 0; lane < fork.paths; lane += 2) {
            sums[lane / 2] += pair(fork.metrics, fork.likelierLost, lane, reference, weightBits);
            sums[lane / 2] += pair(fork.others, fork.othersLost, lane, reference, weightBits);
        }
    }

    /** The sum, which this resets. */
    public final double take() {
        double total = 0;
        for (int i = 0; i < sums.length; i++) {
            total += sums[i];
            sums[i] = 0;
        }
        return total;
    }

    private float pair(short[] metrics, long[] lost, int lane, int reference, int weightBits) {
        long marks = lost[lane >>> 6] >>> lane;
        return weight(metrics[lane] - reference, weightBits, (int) marks)
                + weight(metrics[lane + 1] - reference, weightBits, (int) marks >> 1);
    }

    private float weight(int lag, int weightBits, int mark) {
        int bits = weightBits - Math.max(Math.min(lag, maxLag), -maxLead) * bitsPerStep;
        return Float.intBitsToFloat(Math.max(Math.min(bits, MAX_BITS), MIN_BITS) & -(mark & 1));
    }
}
