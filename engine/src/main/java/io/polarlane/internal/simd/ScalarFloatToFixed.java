package io.polarlane.internal.simd;

/** Rounding in plain Java. */
public final class ScalarFloatToFixed implements FloatToFixed {
    private final short[] steps;

    public ScalarFloatToFixed(short[] steps) {
        this.steps = steps;
    }

    @Override
    public int round(float[] channel, int offset, int count, float scale) {
        int wellScaled = 0;
        for (int i = 0; i < count; i++) {
            float scaled = channel[offset + i] * scale;
            if (!(Math.abs(scaled) <= MinSum.MAX)) {
                if (Float.isNaN(scaled)) {
                    return -1;
                }
                scaled = Math.copySign(MinSum.MAX, scaled);
            }
            int step = Float.floatToRawIntBits(scaled + Odds.ROUNDER) - Odds.ROUNDER_BITS;
            steps[START + i] = (short) step;
            // The sign of a difference, since a branch would often be mispredicted.
            wellScaled += (~(Math.abs(step) - WELL_SCALED_FROM) & (Math.abs(step) - WELL_SCALED_BELOW)) >>> 31;
        }
        return wellScaled;
    }
}
