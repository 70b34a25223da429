package io.polarlane.cli.io;

/** The most that the command line reads. Each limit is above what the longest code needs. docs/limits.md lists them. */
public final class Limits {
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

    private Limits() {}

    /** A limit in bytes as a message gives it, such as {@code 16 MiB}. */
    public static String size(long bytes) {
        return bytes >= 1 << 30 ? (bytes >> 30) + " GiB"
                : bytes >= 1 << 20 ? (bytes >> 20) + " MiB" : (bytes >> 10) + " KiB";
    }
}
