package io.polarlane.internal.construction;

import java.util.function.DoubleBinaryOperator;

/** Carries a measure of quality from the codeword's positions back through the transform to the bit channels. */
final class Polarization {
    private Polarization() {}

    /** Works in place. A pair of channels becomes a {@code worse} one and a {@code better} one at each stage. */
    static double[] evolve(double[] qualities, DoubleBinaryOperator worse, DoubleBinaryOperator better) {
        for (int half = qualities.length / 2; half > 0; half /= 2) {
            double first = Double.NaN;
            double second = Double.NaN;
            double worseQuality = 0;
            double betterQuality = 0;
            for (int i = 0; i < qualities.length; i = (i + half + 1) & ~half) {
                // Neighbours are mostly alike, which makes the costly work linear in N.
                if (qualities[i] != first || qualities[i + half] != second) {
                    first = qualities[i];
                    second = qualities[i + half];
                    worseQuality = worse.applyAsDouble(first, second);
                    betterQuality = better.applyAsDouble(first, second);
                }
                qualities[i] = worseQuality;
                qualities[i + half] = betterQuality;
            }
        }
        return qualities;
    }
}
