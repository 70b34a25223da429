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
            float llr = channel[offset + i];
            if (Float.isNaN(llr)) {
                return -1;
            }
            short step = MinSum.saturate((int) Math.rint(llr * scale));
            steps[START + i] = step;
            wellScaled += Math.abs(step) >= WELL_SCALED_FROM && Math.abs(step) < WELL_SCALED_BELOW ? 1 : 0;
        }
        return wellScaled;
    }
}
