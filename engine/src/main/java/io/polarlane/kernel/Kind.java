package io.polarlane.kernel;

/** The shapes of node that can be decided without walking down to their leaves. */
public enum Kind {
    /** Rate 0: no leaf holds data. */
    FROZEN,
    /** Only the last leaf holds data. */
    REPETITION,
    /** Single parity check: all but the first leaf hold data. */
    PARITY,
    /** Rate 1: every leaf holds data. */
    FREE,
    MIXED;

    public static Kind of(int size, int dataLeaves, boolean firstIsData, boolean lastIsData) {
        if (dataLeaves == 0) {
            return FROZEN;
        }
        if (dataLeaves == 1 && lastIsData) {
            return REPETITION;
        }
        if (dataLeaves == size) {
            return FREE;
        }
        return dataLeaves == size - 1 && !firstIsData ? PARITY : MIXED;
    }
}
