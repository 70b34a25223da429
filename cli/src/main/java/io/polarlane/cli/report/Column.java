package io.polarlane.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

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
            new Column("max_us", "Max (µs)", "%,.1f"), new Column("batch", "Frames per call", COUNT),
            new Column("batched_by", "Batches of", COUNT), new Column("batched_mbps", "Mb/s in batches", "%,.2f"),
            new Column("ml_errors", "ML errors", COUNT), new Column("undetected_errors", "Undetected errors", COUNT),
            new Column("list_share", "Share to the list", "%.3f"), new Column("normal", "Normal approximation", RATE),
            new Column("rcu", "RCU", RATE), new Column("meta_converse", "Meta-converse", RATE),
            new Column("union", "Union", RATE), new Column("count", "Words", COUNT),
            new Column("count_at_least", "Words, at least", COUNT),
            new Column("ebn0_low", "Eb/N0, 95% from", "%.3f"), new Column("ebn0_high", "Eb/N0, 95% to", "%.3f"),
            new Column("p9999_us", "p99.99 (µs)", "%,.1f"), new Column("own_p50_us", "Own p50 (µs)", "%,.1f"),
            new Column("own_p999_us", "Own p99.9 (µs)", "%,.1f"), new Column("stalled_share", "Stalled share", "%.3f"),
            new Column("miss_share", "Missed share", RATE));

    /** All the numbers that a report reads: those of the tables, and those that only charts need. */
    static final List<String> KEYS = Stream.concat(ALL.stream().map(Column::key), Stream.of("mean_us", "cpu_us",
            "speedup_low", "speedup_high", "p99999_us", "own_p99_us", "own_p9999_us", "own_p99999_us")).toList();

    String show(double value) {
        return Double.isNaN(value) ? "–" : value == 0 && pattern.equals(RATE) ? "0"
                : String.format(Locale.ROOT, pattern, value);
    }
}
