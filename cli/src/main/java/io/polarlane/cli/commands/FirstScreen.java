package io.polarlane.cli.commands;

import io.polarlane.bench.Channel;
import io.polarlane.bench.Row;
import io.polarlane.cli.results.Findings;
import java.util.List;
import java.util.Locale;

/** What {@code bench} does when no decoder is named, and how it tells a newcomer what it found, on one screen. */
final class FirstScreen {
    static final String POINT = "2";
    static final int BATCH = 256;
    /** So many decoders take longer to get compiled than a usual run's few. */
    static final String WARM_UP = "24";

    private static final String SORTING = "scl:L=32,select=sort";
    private static final String SELECTING = "scl:L=32";
    private static final String PRUNING = "pscl:L=32";

    static final List<String> DECODERS =
            List.of("scl:L=8,select=sort", "scl:L=8", "pscl:L=8", SORTING, SELECTING, PRUNING, "ascl:L=32", "sc");

    private FirstScreen() {}

    /** The findings are those at the first point, whose rows come first. */
    static void layOut(Findings results, Channel point, List<Row> rows) {
        results.opening(findings(point, rows));
        results.column("decoder", "decoder", "%-s").column("frame_errors", "frame\nerrors", "%d")
                .column("sorts", "sorts/\nframe", "%.1f").column("mbps", "Mb/s", "%.1f")
                .column("speedup", "speed\n-up", "%.2fx").column("speedup_low", "its\nspread", "%s")
                .column("own_p50_us", "own p50\n(us)", "%.1f").column("own_p999_us", "own p99.9\n(us)", "%.1f")
                .column("batched_mbps", "Mb/s in\nbatches", "%.1f");
        results.note("scl keeps the best L paths; select=sort finds them by sorting, as textbooks do. pscl prunes paths"
                + " by thresholds, so it seldom sorts. ascl tries sc first. A speed-up is over scl with the same L, or"
                + " else the first scl. Own times are the decoder's, without the machine's stalls.");
        results.note("Next: polarlane bench -d " + PRUNING + " --deadline 100us, or polarlane bench --help");
    }

    private static String findings(Channel point, List<Row> rows) {
        Row sorting = rows.get(DECODERS.indexOf(SORTING));
        Row selecting = rows.get(DECODERS.indexOf(SELECTING));
        Row pruning = rows.get(DECODERS.indexOf(PRUNING));
        String verdict = switch (String.valueOf(pruning.get("verdict"))) {
            case "faster", "slower" -> "is " + figure(pruning, "speedup") + " times as fast as";
            case "same" -> "is as fast as";
            default -> "could not be told in speed from";
        };
        return "At " + point + ", a list of 32 takes " + figure(sorting, "cpu_us") + " us a frame if it sorts, "
                + figure(selecting, "cpu_us") + " us with our tuned selection, and " + figure(pruning, "cpu_us")
                + " us if it prunes instead. The pruned list " + verdict + " the tuned one, and lost "
                + pruning.get("frame_errors") + " of " + pruning.get("frames") + " frames where that lost "
                + selecting.get("frame_errors") + "." + (pruning.get("own_p999_us") == null ? ""
                        : " For 99.9% of frames it needs at most " + figure(pruning, "own_p999_us") + " us, against "
                                + figure(selecting, "own_p999_us") + " us.");
    }

    private static String figure(Row row, String key) {
        return row.get(key) instanceof Double value ? String.format(Locale.ROOT, "%.1f", value) : "?";
    }
}
