package io.polarlane.cli.reproduce;

import io.polarlane.BitChannels;
import io.polarlane.bench.Row;
import io.polarlane.cli.results.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Table IV: the bit channels on which one frame's wrong branch falls below −20 bits. */
final class NoiselessChannels {
    private static final double EBN0 = 2.5;
    private static final int MT = -20;
    /** Each row's level, counted from 1, its cutoff rate and its wrong branch's metric. */
    private static final String PAPER_ROWS = """
            32 0.9978 -38.96, 46 0.9367 -22.94, 47 0.9612 -25.00, 48 0.9997 -55.91,
            52 0.9531 -23.89, 54 0.9786 -33.29, 55 0.9876 -35.21, 56 1.0000 -73.56,
            58 0.9921 -32.25, 59 0.9954 -37.69, 60 1.0000 -77.40, 61 0.9975 -41.48,
            62 1.0000 -91.17, 63 1.0000 -Infinity, 64 1.0000 -191.64, 78 0.9904 -22.10,
            79 0.9946 -23.38, 80 1.0000 -59.10, 86 0.9977 -34.53, 87 0.9988 -32.41,
            88 1.0000 -79.83, 90 0.9992 -27.72, 91 0.9995 -38.39, 92 1.0000 -79.27,
            93 0.9998 -41.88, 94 1.0000 -87.67, 95 1.0000 -Infinity, 96 1.0000 -209.46,
            100 0.9987 -25.97, 102 0.9995 -47.14, 103 0.9997 -46.93, 104 1.0000 -103.52,
            106 0.9998 -36.09, 107 0.9999 -28.38, 108 1.0000 -81.81, 109 1.0000 -Infinity,
            110 1.0000 -Infinity, 111 1.0000 -Infinity, 112 1.0000 -249.96, 114 1.0000 -50.76,
            115 1.0000 -45.28, 116 1.0000 -106.58, 117 1.0000 -Infinity, 118 1.0000 -Infinity,
            119 1.0000 -Infinity, 120 1.0000 -283.56, 121 0.9999 -51.19, 122 1.0000 -Infinity,
            123 1.0000 -Infinity, 124 1.0000 -Infinity, 125 1.0000 -Infinity, 126 1.0000 -Infinity,
            127 1.0000 -Infinity, 128 1.0000 -641.35
            """;

    private record PaperRow(int position, double cutoffRate, double wrongBranch) {}

    private final double[] cutoffRates = BitChannels.of(Lab.PAC, EBN0).cutoffRates();
    private final int[] dataPositions = Lab.PAC.dataPositions();
    private long noiselessSeen;

    private NoiselessChannels() {}

    static Outcome run(Lab lab) {
        return new NoiselessChannels().measure(lab);
    }

    private Outcome measure(Lab lab) {
        List<double[]> first = new ArrayList<>();
        lab.alongCorrectPath(Lab.PAC, EBN0, 1, _ -> true, first::add);
        long frames = lab.alongCorrectPath(Lab.PAC, EBN0, lab.frames(10_000, 100_000), _ -> true,
                llrs -> noiselessSeen += noiseless(llrs));
        double[] llrs = first.getFirst();
        Map<Integer, PaperRow> paper = paperRows();
        Findings results = new Findings()
                .heading("Table IV: noiseless bit channels, and the branch metrics of one frame, in bits")
                .heading(Lab.PAC + "; " + EBN0 + " dB")
                .column("level", "level\n(from 1)", "%d")
                .column("cutoff_rate", "cutoff rate\nours", "%.4f").column("paper_cutoff_rate", "paper", "%.4f")
                .column("correct_branch", "correct branch\nours", "%.2f")
                .column("wrong_branch", "wrong branch\nours", "%.2f").column("paper_wrong_branch", "paper", "%.2f");
        for (int position : dataPositions) {
            PaperRow quoted = paper.get(position);
            if (quoted != null || gamma(llrs, position, 1) < MT) {
                Row row = new Row().put("level", position + 1).put("cutoff_rate", cutoffRates[position])
                        .put("paper_cutoff_rate", quoted == null ? null : quoted.cutoffRate)
                        .put("correct_branch", gamma(llrs, position, 0)).put("wrong_branch", gamma(llrs, position, 1))
                        .put("paper_wrong_branch", quoted == null ? null : quoted.wrongBranch);
                boolean overflowed = quoted != null && Double.isInfinite(quoted.wrongBranch);
                results.add(overflowed ? row.show("paper_wrong_branch", "-Inf") : row);
            }
        }
        results.note(String.format(Locale.ROOT, "Wrong branches below %d: %d in our frame, %.1f on average over %d"
                + " frames, and %d in the paper's frame. Its noise is not published, so only the cutoff rates can"
                + " agree row by row.", MT, noiseless(llrs), (double) noiselessSeen / frames, frames, paper.size()));
        return new Outcome(results, Map.of());
    }

    private long noiseless(double[] llrs) {
        return IntStream.of(dataPositions).filter(position -> gamma(llrs, position, 1) < MT).count();
    }

    private double gamma(double[] llrs, int position, int u) {
        return BitChannels.bitMetric(llrs[position], u) - cutoffRates[position];
    }

    private static Map<Integer, PaperRow> paperRows() {
        return Arrays.stream(PAPER_ROWS.split(",", -1)).map(row -> row.strip().split(" ", -1))
                .map(cells -> new PaperRow(
                        Integer.parseInt(cells[0]) - 1, Double.parseDouble(cells[1]), Double.parseDouble(cells[2])))
                .collect(Collectors.toMap(PaperRow::position, Function.identity()));
    }
}
