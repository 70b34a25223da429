package io.polarlane.cli.results;

import io.polarlane.cli.io.Limits;
import java.util.List;

/** How large a run may be. Whatever passes here can be read back as a {@link ResultFile}. */
public final class RunSize {
    /** What the rows may take of a file. The rest is for the arguments and the indices of wrong frames. */
    private static final long ROWS_BYTES = Limits.RESULT_BYTES / 4 * 3;
    /** A row of JSON with long numbers, less its two specs. */
    private static final int ROW_BYTES = 1100;

    private RunSize() {}

    public static void checkDecoders(List<String> specs) {
        if (specs.size() > Limits.DECODERS) {
            throw new IllegalArgumentException(
                    specs.size() + " decoders are past the limit of " + Limits.DECODERS + "; split the run");
        }
        if (longest(specs.stream().map(RunSize::brief).toList()) > Limits.SPEC_CHARACTERS) {
            throw new IllegalArgumentException("a decoder spec is past the limit of " + Limits.SPEC_CHARACTERS
                    + " characters; write it as in pscl:L=8,mt=-12nats");
        }
    }

    /** A spec without its threshold for each position, which would fill pages and which no limit counts. */
    public static String brief(String spec) {
        return spec.replaceFirst("(?<=[:,]mt=)[-+.*/0-9a-z]{41,}+", "...");
    }

    /** {@code detailBytes} is what each row holds beyond its counts, such as a rate profile or a histogram. */
    public static void check(int points, List<String> specs, int detailBytes) {
        if (points > Limits.RUN_POINTS) {
            throw new IllegalArgumentException(points + " points are past the limit of " + Limits.RUN_POINTS
                    + " in one file; save the new ones in another");
        }
        long most = Math.min(Limits.ROWS, ROWS_BYTES / (ROW_BYTES + 2L * longest(specs) + detailBytes));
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
