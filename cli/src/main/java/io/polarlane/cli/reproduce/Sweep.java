package io.polarlane.cli.reproduce;

import io.polarlane.Code;
import io.polarlane.bench.Interval;
import io.polarlane.bench.Row;
import io.polarlane.bench.Tally;
import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.report.DecoderNames;
import io.polarlane.cli.results.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Several decoders' tallies at 0 dB, 0.5 dB and so on, and the tables and charts that show them. */
record Sweep(Code code, List<String> specs, List<List<Tally>> points) {
    static final double STEP_DB = 0.5;

    private static final Axis EBN0 = Axis.linear("Eb/N0 (dB)");

    /** A count of work: its key in files, its title, and how to read it from a tally. */
    enum Work {
        SORTS("sorts", "sorts", Tally::sorts),
        FG_OPS("fg_ops", "f/g operations", Tally::fgOps),
        STACK_SIZE("stack_size", "stack entries", Tally::stackEntries);

        private final String key;
        private final String title;
        @SuppressWarnings("ImmutableEnumChecker") // A method reference holds no state.
        private final ToLongFunction<Tally> total;

        Work(String key, String title, ToLongFunction<Tally> total) {
            this.key = key;
            this.title = title;
            this.total = total;
        }

        double perFrame(Tally tally) {
            return tally.perFrame(total.applyAsLong(tally));
        }
    }

    /** A count of work that the paper gives. */
    record Quoted(String spec, double ebn0, double value) {}

    /** The same frames, with only the first decoders. */
    Sweep first(int decoders) {
        return new Sweep(code, specs.subList(0, decoders), points);
    }

    Findings table(String heading, Work work, List<Quoted> paper) {
        Findings results = new Findings().heading(heading).heading(code + "; exact arithmetic")
                .column("ebn0", "Eb/N0", "%.1f").column("decoder", "decoder", "%-s").column("frames", "frames", "%d")
                .column("frame_errors", "errors", "%d").column("extra_errors", "extra", "%d")
                .column("spared_errors", "spared", "%d").column("fer", "FER", "%.2e")
                .column(work.key, work.title + "\nours", "%.2f").column("paper_" + work.key, "paper", "%.2f");
        for (int point = 0; point < points.size(); point++) {
            double ebn0 = point * STEP_DB;
            for (int i = 0; i < specs.size(); i++) {
                String spec = specs.get(i);
                results.add(row(spec, ebn0, points.get(point).get(i)).put("paper_" + work.key, paper.stream()
                        .filter(quoted -> quoted.spec.equals(spec) && quoted.ebn0 == ebn0)
                        .map(Quoted::value).findFirst().orElse(null)));
            }
        }
        return results.note("extra: frames lost that " + specs.getFirst() + " decoded; spared: the reverse. Work is a"
                + " mean per frame. The paper gives its error rates only as curves.");
    }

    Chart ferChart(String title, List<Series> others) {
        return chart(title, Axis.log("Frame error rate, with 95% interval"), others, (ebn0, tally) -> {
            Interval interval = tally.ferInterval();
            return new Point(ebn0, tally.fer(), interval.low(), interval.high());
        });
    }

    Chart workChart(String title, Axis axis, Work work, List<Quoted> paper) {
        List<Point> quoted = paper.stream().map(value -> new Point(value.ebn0, value.value)).toList();
        return chart(title, axis, quoted.isEmpty() ? List.of() : List.of(new Series("Paper", Style.MARKERS, quoted)),
                (ebn0, tally) -> new Point(ebn0, work.perFrame(tally)));
    }

    private Chart chart(String title, Axis y, List<Series> others, BiFunction<Double, Tally, Point> toPoint) {
        List<Series> series = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            int decoder = i;
            series.add(new Series(DecoderNames.readable(specs.get(i)), Style.LINE_AND_MARKERS,
                    IntStream.range(0, points.size())
                            .mapToObj(point -> toPoint.apply(point * STEP_DB, points.get(point).get(decoder)))
                            .toList()));
        }
        series.addAll(others);
        return new Chart(title, EBN0, y, series);
    }

    private Row row(String spec, double ebn0, Tally tally) {
        Interval interval = tally.ferInterval();
        Row row = new Row().put("decoder", spec).put("baseline", specs.getFirst()).put("ebn0", ebn0)
                .put("frames", tally.frames()).put("frame_errors", tally.frameErrors())
                .put("failures", tally.failures()).put("fer", tally.fer())
                .put("fer_low", interval.low()).put("fer_high", interval.high())
                .put("extra_errors", tally.extraErrors()).put("spared_errors", tally.sparedErrors());
        for (Work work : Work.values()) {
            row.put(work.key, work.perFrame(tally));
        }
        return tally.frameErrors() > 0 ? row : row.show("fer", String.format(Locale.ROOT, "<%.2e", interval.high()));
    }
}
