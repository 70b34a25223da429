package io.polarlane.cli.report;

import java.util.List;
import java.util.Locale;

/** A number that a report reads and tabulates, by its key in the JSON results. */
record Column(String key, String title, String pattern) {
    private static final String COUNT = "%,.0f";
    private static final String RATE = "%.2e";

    static final List<Column> ALL = List.of(
            new Column("frames", "Frames", COUNT), new Column("frame_errors", "Frame errors", COUNT),
            new Column("fer", "FER", RATE), new Column("fer_low", "95% from", RATE),
            new Column("fer_high", "95% to", RATE), new Column("ber", "BER", RATE),
            new Column("extra_errors", "Extra errors", COUNT), new Column("spared_errors", "Spared errors", COUNT),
            new Column("sorts", "Sorts per frame", "%,.2f"), new Column("fg_ops", "f, g per frame", COUNT),
            new Column("stack_size", "Stack size", "%,.1f"), new Column("mbps", "Mb/s", "%,.2f"),
            new Column("speedup", "Speed-up", "%.2f×"), new Column("p50_us", "p50 (µs)", "%,.1f"),
            new Column("p99_us", "p99 (µs)", "%,.1f"), new Column("p999_us", "p99.9 (µs)", "%,.1f"),
            new Column("max_us", "Max (µs)", "%,.1f"));

    String show(double value) {
        return Double.isNaN(value) ? "–" : value == 0 && pattern.equals(RATE) ? "0"
                : String.format(Locale.ROOT, pattern, value);
    }
}
