package io.polarlane.cli.io;

/** The most that the command line takes. docs/limits.md lists these with the engine's. */
public final class Limits {
    /** The engine's bound on N·L, known here so that a job is refused before its code is designed. */
    public static final long LIST_VALUES = 1 << 26;
    /** The points that one {@code --ebn0} or {@code --channel} names. */
    public static final int SWEEP_POINTS = 1000;
    /** The points of a run, which can be resumed with more. */
    public static final int RUN_POINTS = 4000;
    /** The decoders of a run, and the traces in a file. */
    public static final int DECODERS = 1000;
    public static final int SPEC_CHARACTERS = 1000;
    /** Points times decoders. */
    public static final int ROWS = 30_000;
    /** The indices of wrong frames in one result file. */
    public static final int ERROR_FRAMES = 500_000;
    public static final int POOL_FRAMES = 1_000_000_000;
    public static final int DECODE_THREADS = 1024;

    /** In all argument files together. A hex profile of the longest code takes 256 KiB. */
    public static final int ARGUMENT_BYTES = 4 << 20;
    public static final int ARGUMENT_FILES = 100;
    public static final int ARGUMENTS = 10_000;

    /** A line of text, as UTF-8. In a frame file it may have {@link #LINE_BYTES_PER_VALUE}, if that is more. */
    public static final int LINE_BYTES = 16 << 20;
    /** For each value of a frame. NumPy's {@code savetxt} writes 26. */
    public static final int LINE_BYTES_PER_VALUE = 32;
    /** The values in one row of text, which may wrap over lines inside brackets: eight frames of the longest code. */
    public static final int ROW_VALUES = 8 << 20;
    /** The titles and headers above the data of a frame file or a profile. Comments do not count. */
    public static final int HEADER_LINES = 1000;
    /** The cells of a frame file's titles and headers: four rows of names for the longest code. */
    public static final int HEADER_CELLS = 4 << 20;
    /** Brackets within brackets, in text frames and in SigMF's JSON. */
    public static final int NESTING = 1000;

    /** The header of a {@code .npy} file. NumPy itself refuses more than 10,000 bytes. */
    public static final int NPY_HEADER_BYTES = 64 << 10;
    /** The variables of a MAT-file, as many as a MATLAB workspace holds. Cells and structs are never entered. */
    public static final int MAT_VARIABLES = 1 << 16;
    /** The names and dimensions of all the variables of a MAT-file. */
    public static final int MAT_HEADER_BYTES = 8 << 20;
    /** The variable that is read from a MAT-file, after decompression. MATLAB has the same limit before version 7.3. */
    public static final long MAT_VARIABLE_BYTES = 2L << 30;
    /** A {@code .sigmf-meta} file: about a million annotations. */
    public static final int SIGMF_META_BYTES = 256 << 20;

    /** A profile in text. Two columns for the longest code take 50 MiB as {@code savetxt} writes them. */
    public static final int PROFILE_BYTES = 64 << 20;
    /** The lines of a profile: four for each position of the longest code, and a header. */
    public static final int PROFILE_LINES = 5_000_000;
    /** The numbers in a profile: two columns for the longest code, and a header. */
    public static final int PROFILE_VALUES = (2 << 20) + 16;
    /** The engine's bound on the length of a code that is held as a matrix, known here to refuse a file unread. */
    public static final int MATRIX_LENGTH = 4096;
    /** The entries of a matrix, and the positions that constraints name: a square of the largest size. */
    public static final int TABLE_BITS = MATRIX_LENGTH * MATRIX_LENGTH;
    /** A short code's parity checks may be very redundant. */
    public static final int MATRIX_ROWS = 1 << 18;
    public static final String MATRIX_FIX = "the limit is a length of 4,096 and a matrix of 4096x4096 bits, so use a"
            + " shorter code";

    public static final int RESULT_BYTES = 64 << 20;
    /** In JSON. A row has about 60, and the index of a wrong frame one. */
    public static final int RESULT_TOKENS = 3_000_000;
    public static final int RESULT_NESTING = 64;
    /** In CSV or a trace, which has about 25 lines above each decoder's points. A terminal's log repeats them. */
    public static final int RESULT_LINES = 100_000;
    public static final int RESULT_LINE_BYTES = 100_000;
    /** One latency histogram in a result file, after decompression. */
    public static final int HISTOGRAM_BYTES = 1 << 20;

    private Limits() {}

    /** A limit in bytes as a message gives it, such as {@code 16 MiB}. */
    public static String size(long bytes) {
        return bytes >= 1 << 30 ? (bytes >> 30) + " GiB"
                : bytes >= 1 << 20 ? (bytes >> 20) + " MiB" : (bytes >> 10) + " KiB";
    }
}
