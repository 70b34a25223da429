package io.polarlane.internal.decoder.lockstep;

/** Which nodes with several data leaves a list decides whole. */
enum Shortcuts {
    ALL,
    /** Those without a close call, since {@code mt} can discard a branch that {@code gap} keeps. */
    UNLESS_CLOSE,
    /** Those in which nothing forks, since each data leaf has an {@code mt} of its own. */
    UNLESS_FORKING,
    /** Every data leaf has a fork of its own, and a {@link FullSort}. */
    NONE
}
