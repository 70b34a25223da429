package io.polarlane.cli.reproduce;

import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.reproduce.Sweep.Quoted;
import io.polarlane.cli.reproduce.Sweep.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Section V: list decoding with and without pruning. */
final class ListCurves {
    private static final double[] PAPER_POLAR_SORTS = {123.62, 106.63, 82.37, 48.90, 17.41, 2.74, 0.20};
    private static final double[] PAPER_PAC_SORTS = {37.96, 36.95, 35.93, 35.15, 34.24, 33.29, 31.83, 28.14};
    private static final int PAPER_POLAR_UNPRUNED_SORTS = 510;
    private static final int PAPER_PAC_UNPRUNED_SORTS = 59;

    private ListCurves() {}

    static Outcome polar(Lab lab) {
        return sorts("Polar(1024,512)", "Figure 5 and Table I", polarSweep(lab).first(2),
                PAPER_POLAR_UNPRUNED_SORTS, PAPER_POLAR_SORTS);
    }

    static Outcome pac(Lab lab) {
        Sweep sweep = lab.sweep(Lab.PAC, 3.5, List.of("scl:L=32", "pscl:L=32,mt=-10nats"),
                lab.frames(1000, 10_000), lab.frames(10_000, 5_000_000));
        return sorts("PAC(128,64)", "Figure 6 and Table II", sweep, PAPER_PAC_UNPRUNED_SORTS, PAPER_PAC_SORTS);
    }

    static Outcome bitAgainstPath(Lab lab) {
        Sweep sweep = polarSweep(lab);
        String title = "Bit-metric and path-wise pruning, Polar(1024,512)";
        return new Outcome(
                sweep.table("Figures 7 and 8: bit-metric (mt) against path-wise (gap) pruning", Work.FG_OPS, List.of())
                        .note("The paper finds mt the cheaper rule at every Eb/N0, and has both reach SC's 10240"
                                + " operations. It gives no list size, thresholds or values for these figures."),
                Map.of("-fer", sweep.ferChart(title, List.of()),
                        "-fg", sweep.workChart(title, Axis.linear("f/g operations per frame"), Work.FG_OPS,
                                List.of())));
    }

    private static Sweep polarSweep(Lab lab) {
        return lab.sweep(Lab.POLAR, 3, List.of("scl:L=4", "pscl:L=4,mt=-5nats", "pscl:L=4,gap=12nats", "sc"),
                lab.frames(1000, 10_000), lab.frames(10_000, 2_000_000));
    }

    private static Outcome sorts(String code, String source, Sweep sweep, int unpruned, double[] pruned) {
        List<Quoted> paper = new ArrayList<>();
        for (int i = 0; i < pruned.length; i++) {
            paper.add(new Quoted(sweep.specs().get(0), i * Sweep.STEP_DB, unpruned));
            paper.add(new Quoted(sweep.specs().get(1), i * Sweep.STEP_DB, pruned[i]));
        }
        String title = "List decoding of " + code;
        return new Outcome(
                sweep.table(source + ": errors and sorts of list decoding", Work.SORTS, paper)
                        .note("The paper's threshold is read in nats."),
                Map.of("-fer", sweep.ferChart(title, List.of()),
                        "-sorts", sweep.workChart(title, Axis.linear("Sorts per frame"), Work.SORTS, paper)));
    }
}
