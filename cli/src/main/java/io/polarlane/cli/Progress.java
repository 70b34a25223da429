package io.polarlane.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A progress bar on standard error, which wipes itself when closed. Quick work shows none. Where standard error is not
 * a terminal, as in a cluster's log, it writes a plain line now and then. Thread-safe.
 */
final class Progress implements AutoCloseable {
    private static final int BAR_WIDTH = 20;
    private static final int LINE_WIDTH = 79;
    private static final Duration TERMINAL_PERIOD = Duration.ofMillis(250);
    private static final Duration LOG_PERIOD = Duration.ofSeconds(10);

    private final PrintWriter err;
    private final String task;
    /** The launcher sets this property: Java cannot ask whether standard error is a terminal. */
    private final boolean terminal = Boolean.getBoolean("polarlane.progress");
    private final long period = (terminal ? TERMINAL_PERIOD : LOG_PERIOD).toNanos();
    private final long start = System.nanoTime();
    private long lastDrawn = start;

    Progress(CommandSpec spec, String task) {
        err = spec.commandLine().getErr();
        this.task = task;
    }

    /** Reports the share of the work that is done, from 0 to 1. It is cheap to call often. */
    void update(double done) {
        update(done, () -> "");
    }

    /** The same, with a few words on the state, which are asked for only when the bar is drawn. */
    synchronized void update(double done, Supplier<String> state) {
        long now = System.nanoTime();
        if (now - lastDrawn < period) {
            return;
        }
        lastDrawn = now;
        double share = Math.clamp(done, 0, 1);
        int filled = (int) (share * BAR_WIDTH);
        long left = (long) Math.ceil((now - start) / 1e9 * (1 - share) / share);
        String line = String.format(Locale.ROOT, "%s [%s%s] %3d%% %s %s", task, "#".repeat(filled),
                ".".repeat(BAR_WIDTH - filled), (int) (100 * share),
                share > 0 ? String.format(Locale.ROOT, "%d:%02d left", left / 60, left % 60) : "", state.get());
        err.print(terminal ? "\r" + (line + " ".repeat(LINE_WIDTH)).substring(0, LINE_WIDTH) : line.strip() + "\n");
        err.flush();
    }

    @Override
    public synchronized void close() {
        if (terminal && lastDrawn != start) {
            err.print("\r" + " ".repeat(LINE_WIDTH) + "\r");
            err.flush();
        }
    }
}
