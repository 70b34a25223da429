package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.MotherCode;

/** Which nodes with several data leaves a list decides whole. */
enum Shortcuts {
    ALL,
    /** Those without a close call, since {@code mt} can discard a branch that {@code gap} keeps. */
    UNLESS_CLOSE,
    /** Those in which nothing forks. Each data leaf can then have an {@code mt} of its own. */
    UNLESS_FORKING,
    /** Every data leaf has a fork of its own, and a {@link FullSort}. */
    NONE;

    /** A long list, or a precoder's weak data leaves, make close calls so common that looking for them does not pay. */
    static Shortcuts underMt(MotherCode code, int listSize) {
        return listSize <= 8 && !code.convolutional() ? UNLESS_CLOSE : UNLESS_FORKING;
    }
}
