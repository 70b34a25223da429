package io.polarlane.cli.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A line of progress on standard error, which wipes itself when closed. Quick work shows none. Where standard error
 * is not a terminal, as in a cluster's log, it adds a line now and then. Thread-safe.
 */
public final class Progress implements AutoCloseable {
    private static final int STEPS = 100;
    /** Covers the line before it, and never wraps. */
    private static final String TERMINAL_LINE = "\r%-79.79s";
    private static final Duration TERMINAL_PERIOD = Duration.ofMillis(500);
    private static final Duration LOG_PERIOD = Duration.ofSeconds(15);

    private final PrintWriter err;
    private final String task;
    private final @Nullable Host host;
    /** The launcher sets this property: Java cannot ask whether standard error is a terminal. */
    private final boolean terminal = Boolean.getBoolean("polarlane.progress");
    private final long period = (terminal ? TERMINAL_PERIOD : LOG_PERIOD).toNanos();
    private final long start = System.nanoTime();
    private long lastDrawn = start;

    public Progress(CommandSpec spec, String task) {
        err = Invocation.of(spec).err();
        host = Invocation.of(spec).host();
        this.task = task;
    }

    /** Reports the share of the work that is done, from 0 to 1. It is cheap to call often. */
    public void update(double done) {
        update(done, () -> "");
    }

    /** The same, with a few words on the state, which are asked for only when the line is drawn. */
    public synchronized void update(double done, Supplier<String> state) {
        if (host != null) {
            host.progress(task, done, state);
            return;
        }
        long now = System.nanoTime();
        if (now - lastDrawn < period) {
            return;
        }
        lastDrawn = now;
        long percent = Math.clamp((long) (done * STEPS), 0, STEPS);
        String text = logLine(task, percent, Duration.ofNanos(now - start), state.get());
        err.print(terminal ? String.format(Locale.ROOT, TERMINAL_LINE, text) : text + "\n");
        err.flush();
    }

    /** Such as {@code 2 dB: 25% after 0:00:15, about 0:00:45 left}. Below 1% there is nothing to estimate from. */
    static String logLine(String task, long percent, Duration spent, String state) {
        return task + ": " + percent + "% after " + clock(spent)
                + (percent == 0 ? ""
                        : ", about " + clock(spent.multipliedBy(STEPS - percent).dividedBy(percent)) + " left")
                + (state.isBlank() ? "" : "; " + state.strip());
    }

    private static String clock(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }

    @Override
    public synchronized void close() {
        if (terminal && lastDrawn != start) {
            err.print(String.format(Locale.ROOT, TERMINAL_LINE, "") + "\r");
            err.flush();
        }
    }
}
