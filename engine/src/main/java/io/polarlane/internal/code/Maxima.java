package io.polarlane.internal.code;

/** The largest jobs that the engine takes. docs/limits.md lists them. */
public final class Maxima {
    /** N. */
    public static final int LENGTH = 1 << 20;
    /** L. A lane's number must fit the 12 bits that the final ranking gives it. */
    public static final int LIST_SIZE = 1 << 12;
    /** L times the mother code's length, which bounds a list decoder's memory. */
    public static final long LIST_VALUES = 1L << 26;
    /** A sequential decoder's {@code limit}. */
    public static final int VISITS = 500_000_000;
    /** N for the {@code mc} profile, whose work grows as N²: at least N/16 rounds, of frames of N bits. */
    public static final int MONTE_CARLO_LENGTH = 2048;
    /** The mother length of a code that is held as a matrix, whose memory grows as N². */
    public static final int MATRIX_LENGTH = 4096;
    /** N and L for a trace, which is for people to read. */
    public static final int TRACED_LENGTH = 128;
    public static final int TRACED_LIST_SIZE = 32;

    private Maxima() {}
}
