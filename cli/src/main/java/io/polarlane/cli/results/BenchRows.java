package io.polarlane.cli.results;

import io.polarlane.bench.Row;
import io.polarlane.bench.SpeedReport;
import io.polarlane.bench.Timing;
import java.util.List;

/** The rows of a timing as result files hold them. */
public final class BenchRows {
    /** Room in a file for a row's two histograms and its many percentiles. */
    public static final int DETAIL_BYTES = 2 * HistogramText.USUAL_BYTES;

    private BenchRows() {}

    /** The report's rows, each with the histograms of its raw and its own times. */
    public static List<Row> of(SpeedReport report) {
        List<Row> rows = report.rows();
        for (int i = 0; i < rows.size(); i++) {
            Timing timing = report.timings().get(i);
            rows.get(i).detail("histogram", HistogramText.encode(timing.latencies()))
                    .detail("own_histogram", HistogramText.encode(timing.ownLatencies()));
        }
        return rows;
    }
}
