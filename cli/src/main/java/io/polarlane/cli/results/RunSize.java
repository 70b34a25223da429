package io.polarlane.cli.results;

import java.util.List;

/** How large a run may be. Whatever passes here can be read back as a {@link ResultFile}. */
public final class RunSize {
    /** In a run that has been resumed with more, so above what one sweep may name. */
    public static final int MAX_POINTS = 4000;
    public static final int MAX_DECODERS = 1000;
    public static final int MAX_SPEC_LENGTH = 1000;
    /** Points times decoders. */
    public static final int MAX_ROWS = 30_000;
    /** The indices of wrong frames in one file. */
    public static final int MAX_ERROR_FRAMES = 500_000;
    /** What the rows may take of a file. The rest is for the arguments and the indices of wrong frames. */
    private static final long ROWS_BYTES = ResultFile.MAX_BYTES / 4 * 3;
    /** A row of JSON with long numbers, less its two specs. */
    private static final int ROW_BYTES = 1100;

    private RunSize() {}

    public static void checkDecoders(List<String> specs) {
        if (specs.size() > MAX_DECODERS) {
            throw new IllegalArgumentException(
                    specs.size() + " decoders are past the limit of " + MAX_DECODERS + "; split the run");
        }
        if (longest(specs) > MAX_SPEC_LENGTH) {
            throw new IllegalArgumentException("a decoder spec is past the limit of " + MAX_SPEC_LENGTH
                    + " characters; write it as in pscl:L=8,mt=-12nats");
        }
    }

    /** {@code detailBytes} is what each row holds beyond its counts, such as a rate profile or a histogram. */
    public static void check(int points, List<String> specs, int detailBytes) {
        if (points > MAX_POINTS) {
            throw new IllegalArgumentException(points + " points are past the limit of " + MAX_POINTS
                    + " in one file; save the new ones in another");
        }
        long most = Math.min(MAX_ROWS, ROWS_BYTES / (ROW_BYTES + 2L * longest(specs) + detailBytes));
        long rows = (long) points * specs.size();
        if (rows > most) {
            throw new IllegalArgumentException(points + " points times " + specs.size() + " decoders make " + rows
                    + " rows, and a result file holds " + most + " such rows; split the run");
        }
    }

    private static int longest(List<String> specs) {
        return specs.stream().mapToInt(String::length).max().orElse(0);
    }
}
