package io.polarlane.internal.pipeline.soft;

import io.polarlane.internal.code.Framing;

/** The inputs of the transform at which a wrong path can be found out: each halves the odds of a random one. */
public final class Checks {
    private Checks() {}

    /** The frozen positions, but for the shortened ones, which every path passes. */
    public static boolean[] of(Framing code) {
        double[] coverage = code.coverage();
        boolean[] checks = new boolean[coverage.length];
        for (int i = 0; i < checks.length; i++) {
            checks[i] = !code.mother().data().contains(i) && Double.isFinite(coverage[i]);
        }
        return checks;
    }
}
