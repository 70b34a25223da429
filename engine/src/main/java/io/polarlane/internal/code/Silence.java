package io.polarlane.internal.code;

import java.util.stream.IntStream;

/**
 * Tells a word of a short code from noise, by the angle between the word and the LLRs. Gaussian noise of any power
 * points in every direction alike, so the share of it that comes within an angle of a word is that of a cap on the
 * sphere, and the caps of all the words bound the false alarms. Immutable.
 */
public final class Silence {
    private static final int BISECTIONS = 40;
    private static final int INTERVALS = 1024;
    /** So that a frame without noise passes in spite of rounding. */
    private static final double MAX_COSINE = 1 - 1e-12;

    private final int[] positions;
    private final double leastCosine;

    /**
     * A test that at most this share of noise frames passes.
     *
     * @param positions the sent bits that depend on the payload; at least two
     */
    public Silence(int[] positions, int payloadLength, double falseAlarms) {
        this.positions = positions.clone();
        double allowed = Math.scalb(falseAlarms, -payloadLength) * 2 * cap(Math.PI / 2);
        double within = 0;
        double beyond = Math.PI / 2;
        for (int i = 0; i < BISECTIONS; i++) {
            double angle = (within + beyond) / 2;
            if (cap(angle) <= allowed) {
                within = angle;
            } else {
                beyond = angle;
            }
        }
        leastCosine = Math.min(StrictMath.cos(within), MAX_COSINE);
    }

    /** Whether the LLRs are too near these sent bits for noise. Infinite ones count as the largest of the others. */
    public boolean isRuledOut(float[] llrs, int offset, byte[] bits) {
        float largest = Float.MIN_VALUE;
        for (int position : positions) {
            float magnitude = Math.abs(llrs[offset + position]);
            largest = magnitude > largest && Float.isFinite(magnitude) ? magnitude : largest;
        }
        double sum = 0;
        double squares = 0;
        for (int position : positions) {
            double llr = Math.clamp(llrs[offset + position], -largest, largest);
            sum += llr * (1 - 2 * bits[position]);
            squares += llr * llr;
        }
        return sum > leastCosine * Math.sqrt(squares * positions.length);
    }

    /** The area within this angle of a pole, up to a constant: the integral of sinⁿ⁻², by Simpson's rule. */
    private double cap(double angle) {
        return angle * IntStream.rangeClosed(0, INTERVALS).mapToDouble(i -> (i % INTERVALS == 0 ? 1 : 2 << i % 2)
                * StrictMath.pow(StrictMath.sin(angle * i / INTERVALS), positions.length - 2)).sum();
    }
}
