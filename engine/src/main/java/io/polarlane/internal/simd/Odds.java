package io.polarlane.internal.simd;

import io.polarlane.internal.code.Bits;

/**
 * The odds against each bit of a decided codeword, and the arithmetic of soft output on them. This class is the
 * definition in plain Java. Its exp and ln are polynomials, so that vectors can give the same floats.
 */
public class Odds {
    /** Odds stay within this factor of 1, so that a product of two is still a normal float. */
    protected static final float MAX_ODDS = 0x1p60f;
    protected static final float MAX_LOG2_ODDS = 60;
    /** Stands in for a probability of 0, which keeps posterior LLRs within ±69. */
    protected static final float MIN_SHARE = 1e-30f;
    protected static final float LN_2 = 0.6931472f;
    protected static final float LOG2_E = 1.442695f;
    /** Adding this rounds a small float to a whole number, which then stands in the low bits. */
    protected static final float ROUNDER = 0x1.8p23f;
    protected static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
    protected static final int SQRT_HALF_BITS = Float.floatToRawIntBits(0.70710677f);
    protected static final int MANTISSA_BITS = 23;

    /** The codeword, packed. */
    public final long[] word;
    /** The channel's LLRs, positive where they agree with the codeword. */
    public final float[] support;
    /** For each bit, the summed probability of the listed codewords that differ there. */
    public final float[] dissent;
    /** The odds against each input u, given the channel and the inputs before it. {@link #polarise} writes them. */
    public final float[] leaves;
    /** What {@link #blend} writes. */
    public final float[] posterior;
    /** The channel's odds against each bit. */
    protected final float[] channel;
    private final float[] left;
    private final float[] right;

    public Odds(int length) {
        word = new long[Bits.words(length)];
        support = new float[length];
        dissent = new float[length];
        leaves = new float[length];
        posterior = new float[length];
        channel = new float[length];
        left = new float[length / 2];
        right = new float[length / 2];
    }

    /** Sets a frame's LLRs against {@link #word}. */
    public void load(float[] llrs, int offset) {
        for (int j = 0; j < channel.length; j++) {
            support[j] = signed(llrs[offset + j], j);
        }
        for (int j = 0; j < channel.length; j++) {
            channel[j] = exp2(Math.max(Math.min(support[j] * -LOG2_E, MAX_LOG2_ODDS), -MAX_LOG2_ODDS));
        }
    }

    /** Exact successive cancellation along the codeword. No step waits for a decision, so it goes level by level. */
    public final void polarise() {
        polarise(Float.POSITIVE_INFINITY);
    }

    /**
     * Gives each of the {@link #leaves} the summed odds of the words that part from the codeword there, and differ from
     * it in the fewest bits. Such a word never changes both inputs of a check node.
     */
    public final void polariseNearest() {
        polarise(0);
    }

    /** At a check node, the odds that both inputs are wrong count up to {@code mostBoth}. */
    protected void polarise(float mostBoth) {
        System.arraycopy(channel, 0, leaves, 0, leaves.length);
        for (int size = leaves.length; size > 1; size /= 2) {
            System.arraycopy(leaves, 0, left, 0, left.length);
            System.arraycopy(leaves, left.length, right, 0, right.length);
            split(left, right, mostBoth);
            interleave(left, right, leaves);
        }
    }

    /** A whole level's check and bit nodes. With one index for all arrays, C2 vectorises the loop by itself. */
    private static void split(float[] first, float[] second, float mostBoth) {
        for (int j = 0; j < first.length; j++) {
            float both = first[j] * second[j];
            first[j] = (first[j] + second[j]) / (Math.min(both, mostBoth) + 1);
            second[j] = Math.max(Math.min(both, MAX_ODDS), 1 / MAX_ODDS);
        }
    }

    /** Puts the next level's pairs half an array apart. After the last level, the order is natural again. */
    private static void interleave(float[] even, float[] odd, float[] both) {
        for (int j = 0; j < even.length; j++) {
            both[2 * j] = even[j];
            both[2 * j + 1] = odd[j];
        }
    }

    /**
     * Each bit's posterior LLR: the list votes with the probability {@code listed}, and the channel with
     * {@code unlisted}.
     */
    public void blend(float listed, float unlisted) {
        for (int j = 0; j < channel.length; j++) {
            float agreeing = unlisted / (channel[j] + 1);
            float pro = Math.abs(listed - dissent[j]) + agreeing + MIN_SHARE;
            float contra = agreeing * channel[j] + dissent[j] + MIN_SHARE;
            posterior[j] = signed(ln(pro / contra), j);
        }
    }

    private float signed(float llr, int position) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(llr) ^ (Bits.get(word, position) << 31));
    }

    /** Within 4e-6 of 2^x, relatively. */
    private static float exp2(float x) {
        float rounded = x + ROUNDER;
        float t = (x - (rounded - ROUNDER)) * LN_2;
        float series = ((((t * (1f / 120) + 1f / 24) * t + 1f / 6) * t + 0.5f) * t + 1) * t + 1;
        return Float.intBitsToFloat(
                Float.floatToRawIntBits(series) + (Float.floatToRawIntBits(rounded) << MANTISSA_BITS));
    }

    /** Within 1e-5 of ln x, for a normal float. */
    private static float ln(float x) {
        int exponent = (Float.floatToRawIntBits(x) - SQRT_HALF_BITS) >> MANTISSA_BITS;
        float mantissa = Float.intBitsToFloat(Float.floatToRawIntBits(x) - (exponent << MANTISSA_BITS));
        float s = (mantissa - 1) / (mantissa + 1);
        float square = s * s;
        return ((square * 0.4f + 2f / 3) * square + 2) * s
                + (Float.intBitsToFloat(exponent + ROUNDER_BITS) - ROUNDER) * LN_2;
    }
}
