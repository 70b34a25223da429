package io.polarlane.cli.reproduce;

import io.polarlane.BitChannels;
import io.polarlane.bench.Interval;
import io.polarlane.bench.Row;
import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.results.Findings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Theorem 1: how often the correct branch's bit metric is at most mt, beside the two forms of the bound. */
final class Theorem {
    private static final double EBN0 = 2.5;
    /** The thresholds are 0, −1 and so on, down to minus this. */
    private static final int DEEPEST = 12;

    private Theorem() {}

    static Outcome run(Lab lab) {
        double[] cutoffRates = BitChannels.of(Lab.PAC, EBN0).cutoffRates();
        long[][] hits = new long[DEEPEST + 1][cutoffRates.length];
        long frames = lab.alongCorrectPath(Lab.PAC, EBN0, lab.frames(200_000, 5_000_000), _ -> true,
                llrs -> count(llrs, hits));
        int weakest = IntStream.of(Lab.PAC.dataPositions()).boxed()
                .min(Comparator.comparingDouble(position -> cutoffRates[position])).orElseThrow();
        Findings results = new Findings()
                .heading("Theorem 1: the probability that the correct branch's bit metric is at most mt")
                .heading(String.format(Locale.ROOT, "%s; %s dB; %d frames", Lab.PAC, EBN0, frames))
                .column("mt", "mt\n(bits)", "%d").column("hits", "hits", "%d")
                .column("probability", "measured", "%.2e").column("stated_bound", "bound as stated\n2^(mt-E0)", "%.2e")
                .column("proved_bound", "bound as proved\n2^((mt-E0)/2)", "%.2e")
                .column("worst_ratio", "measured / stated,\nworst channel", "%.2f")
                .note(String.format(Locale.ROOT, "The last column is over all 128 bit channels. The others are for the"
                        + " weakest that carries data: position %d, with E0 = %.4f.", weakest, cutoffRates[weakest]));
        List<Point> measured = new ArrayList<>();
        List<Point> stated = new ArrayList<>();
        List<Point> proved = new ArrayList<>();
        for (int depth = 0; depth <= DEEPEST; depth++) {
            int mt = -depth;
            long[] counts = hits[depth];
            double probability = (double) counts[weakest] / frames;
            Interval interval = Interval.clopperPearson(counts[weakest], frames);
            double bound = Math.pow(2, mt - cutoffRates[weakest]);
            results.add(new Row().put("mt", mt).put("position", weakest).put("frames", frames)
                    .put("hits", counts[weakest]).put("probability", probability)
                    .put("probability_low", interval.low()).put("probability_high", interval.high())
                    .put("stated_bound", bound).put("proved_bound", Math.sqrt(bound))
                    .put("worst_ratio", IntStream.range(0, counts.length)
                            .mapToDouble(i -> counts[i] / (frames * Math.pow(2, mt - cutoffRates[i])))
                            .max().orElseThrow()));
            measured.add(new Point(mt, probability, interval.low(), interval.high()));
            stated.add(new Point(mt, bound));
            proved.add(new Point(mt, Math.sqrt(bound)));
        }
        return new Outcome(results, Map.of("", new Chart(
                "Bit channel " + weakest + " of PAC(128,64) at " + EBN0 + " dB",
                Axis.linear("Threshold mt (bits)"), Axis.log("P(correct bit metric ≤ mt)"), List.of(
                        new Series("measured, with 95% interval", Style.LINE_AND_MARKERS, measured),
                        new Series("bound as stated", Style.LINE, stated),
                        new Series("bound as proved", Style.LINE, proved)))));
    }

    private static void count(double[] llrs, long[][] hits) {
        for (int position = 0; position < llrs.length; position++) {
            double metric = BitChannels.bitMetric(llrs[position], 0);
            for (int depth = 0; depth <= DEEPEST && metric <= -depth; depth++) {
                hits[depth][position]++;
            }
        }
    }
}
