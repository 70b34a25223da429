package io.polarlane.cli.reproduce;

import io.polarlane.BitChannels;
import io.polarlane.Decoder;
import io.polarlane.bench.Row;
import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.results.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Figure 4: the correct path's mean metric follows the sum of the bit channels' capacities. */
final class MetricProfile {
    private static final double EBN0 = 2.5;
    private static final int PRINTED_EVERY = 128;

    private MetricProfile() {}

    static Outcome run(Lab lab) {
        Decoder decoder = Lab.POLAR.decoder("scl:L=4,arith=exact");
        double[] sums = new double[Lab.POLAR.length()];
        long frames = lab.alongCorrectPath(Lab.POLAR, EBN0, lab.frames(3000, 10_000),
                frame -> Arrays.equals(decoder.decode(frame.llrs()), frame.payload()),
                llrs -> Arrays.setAll(sums, i -> sums[i] + BitChannels.bitMetric(llrs[i], 0)));
        double[] capacities = BitChannels.of(Lab.POLAR, EBN0).capacities();
        Findings table = new Findings().heading("Figure 4: the correct path's metric against the capacity profile")
                .heading(Lab.POLAR + "; " + EBN0 + " dB; the mean of " + frames + " frames that scl:L=4 decoded")
                .column("level", "level", "%d").column("path_metric", "path metric\n(bits)", "%.2f")
                .column("capacity_sum", "sum of capacities\n(bits)", "%.2f")
                .note("The paper gives only the two curves.");
        Findings data = new Findings();
        List<Point> measured = new ArrayList<>();
        List<Point> expected = new ArrayList<>();
        double metric = 0;
        double capacity = 0;
        for (int level = 1; level <= sums.length; level++) {
            metric += sums[level - 1] / frames;
            capacity += capacities[level - 1];
            Row row = new Row().put("level", level).put("frames", frames).put("path_metric", metric)
                    .put("capacity_sum", capacity);
            data.add(row);
            if (level % PRINTED_EVERY == 0) {
                table.add(row);
            }
            measured.add(new Point(level, metric));
            expected.add(new Point(level, capacity));
        }
        return new Outcome(table, data, Map.of("", new Chart("Polar(1024,512) at " + EBN0 + " dB",
                Axis.linear("Level of the tree"), Axis.linear("Partial sum (bits)"), List.of(
                        new Series("bit channels' capacities", Style.LINE, expected),
                        new Series("correct path's mean metric", Style.LINE, measured)))));
    }
}
