package io.polarlane.cli.reproduce;

import io.polarlane.BitChannels;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.reproduce.Sweep.Quoted;
import io.polarlane.cli.reproduce.Sweep.Work;
import io.polarlane.cli.results.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Sections VII and VIII: the stack without pruning, with a fixed threshold, and with the dynamic one. */
final class StackCurves {
    private static final String PLAIN = "stack";
    private static final String FIXED = "pstack:mt=-20";
    private static final String DYNAMIC = "pstack:mt=dynamic";
    private static final List<Quoted> PAPER_SIZES = List.of(
            new Quoted(PLAIN, 1, 364), new Quoted(FIXED, 1, 233), new Quoted(DYNAMIC, 1, 134),
            new Quoted(PLAIN, 3.5, 67.04), new Quoted(FIXED, 3.5, 6.55));
    private static final List<Integer> PAPER_THRESHOLDS = List.of(-5, -6, -7, -9, -11, -14, -18, -23);

    private StackCurves() {}

    static Outcome run(Lab lab) {
        // A few frames make most of the mean stack size, so it needs more of them than a sort count does.
        Sweep sweep = lab.sweep(Lab.PAC, 3.5, List.of(PLAIN, FIXED, DYNAMIC),
                lab.frames(3000, 100_000), lab.frames(100_000, 50_000_000));
        List<String> thresholds = new ArrayList<>();
        List<Point> bestFer = new ArrayList<>();
        for (int i = 0; i < sweep.points().size(); i++) {
            BitChannels channels = BitChannels.of(Lab.PAC, i * Sweep.STEP_DB);
            thresholds.add(channels.dynamicThreshold().toString());
            bestFer.add(new Point(i * Sweep.STEP_DB, channels.normalApproximation()));
        }
        Findings table = sweep.table("Figures 10 and 11: errors and size of the stack", Work.STACK_SIZE, PAPER_SIZES)
                .note("Dynamic thresholds in bits, ours:  " + thresholds)
                .note("Dynamic thresholds in bits, paper: " + PAPER_THRESHOLDS);
        table.run().detail("dynamic_thresholds", thresholds.stream().map(Integer::valueOf).toList());
        String title = "Stack decoding of PAC(128,64)";
        return new Outcome(table, Map.of(
                "-fer", sweep.ferChart(title, List.of(new Series("Normal approximation", Style.REFERENCE, bestFer))),
                "-size", sweep.workChart(title, Axis.log("Mean stack entries"), Work.STACK_SIZE, PAPER_SIZES)));
    }
}
