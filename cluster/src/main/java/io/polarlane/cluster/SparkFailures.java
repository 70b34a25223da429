package io.polarlane.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Spark's exceptions as one line each. Their messages often hold a whole stack trace. */
final class SparkFailures {
    static final String SEE_LOG = "POLARLANE_OPTS=-Dpolarlane.spark.log=warn shows Spark's log";

    private SparkFailures() {}

    /** The failure of a run that had started, which is not the fault of the command line. */
    static UncheckedIOException ofRun(Throwable error) {
        // The cause is left out: an executor's OutOfMemoryError would be reported as this JVM's.
        String advice = root(error) instanceof IllegalArgumentException ? ""
                : "; check that the workers run Java 25 and the driver's Spark version, and have the memory";
        return new UncheckedIOException(
                new IOException("the Spark run failed: " + reason(error) + advice + ". " + SEE_LOG));
    }

    static String reason(Throwable error) {
        Throwable root = root(error);
        return Objects.toString(root.getMessage(), "").lines().findFirst().orElse(root.toString())
                .replaceFirst("\\.$", "");
    }

    private static Throwable root(Throwable error) {
        Throwable root = error;
        // A refusal says more than its cause: it names the plug-in that threw.
        while (root.getCause() != null && !(root instanceof IllegalArgumentException)) {
            root = root.getCause();
        }
        return root;
    }
}
