package io.polarlane.internal.simd;

/** The shapes of node that can be decided without walking down to their leaves. */
public enum NodeType {
    /** Rate 0: no leaf holds data. */
    RATE_0,
    /** Only the last leaf holds data. */
    REPETITION,
    /** Single parity check: all but the first leaf hold data. */
    PARITY,
    /** Rate 1: every leaf holds data. */
    RATE_1,
    MIXED;

    public static NodeType of(int size, int dataLeaves, boolean firstIsData, boolean lastIsData) {
        if (dataLeaves == 0) {
            return RATE_0;
        }
        if (dataLeaves == 1 && lastIsData) {
            return REPETITION;
        }
        if (dataLeaves == size) {
            return RATE_1;
        }
        return dataLeaves == size - 1 && !firstIsData ? PARITY : MIXED;
    }
}
