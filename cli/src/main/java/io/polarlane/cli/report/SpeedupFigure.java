package io.polarlane.cli.report;

import io.polarlane.cli.chart.RatioMap;
import io.polarlane.cli.chart.RatioMap.Cell;
import io.polarlane.cli.chart.RatioMap.Side;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The map of speed-ups: a column for each point, and a row for each decoder that has a baseline. */
final class SpeedupFigure {
    private static final int MAX_ROWS = 60;
    private static final int MAX_COLUMNS = 60;

    /** A row of the map: a decoder, and what it is faster than. */
    private record Line(String name, String family, int listSize, String over) {}

    private SpeedupFigure() {}

    static Optional<Figure> of(List<Timed> timed, ReportOptions options, Consumer<String> warn) {
        List<Timed> all = timed.stream().filter(SpeedupFigure::hasBaseline)
                .sorted(Comparator.comparingDouble(each -> each.row().x())).toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        List<Curve> curves = Timed.curves(timed);
        List<Line> lineOf = all.stream().map(each -> new Line(each.name(curves, options), each.family(curves, options),
                each.listSize(), over(each, curves, options))).toList();
        List<Line> lines = lineOf.stream().distinct()
                .sorted(Comparator.comparing(Line::family).thenComparingInt(Line::listSize)).toList();
        boolean oneAxis =
                all.stream().map(each -> List.of(each.row().abscissa(), each.row().channel())).distinct().count() == 1;
        List<String> pointOf = all.stream().map(each -> oneAxis ? each.row().plainX() : each.row().point()).toList();
        List<String> points = pointOf.stream().distinct().toList();
        if (lines.size() > MAX_ROWS || points.size() > MAX_COLUMNS) {
            warn.accept("the map of speed-ups is left out: it takes " + MAX_ROWS + " decoders and " + MAX_COLUMNS
                    + " points");
            return Optional.empty();
        }
        List<Cell> cells = IntStream.range(0, all.size())
                .mapToObj(i -> cell(points.indexOf(pointOf.get(i)), lines.indexOf(lineOf.get(i)), all.get(i).row()))
                .toList();
        Side columns = new Side(oneAxis ? all.getFirst().row().abscissa().label : "Point", points);
        return Optional.of(new Figure("speedup", Timed.SECTION, "Speed-up",
                "How many times as fast as its baseline each decoder was, on the same frames. Blue is faster and red"
                        + " slower. A ratio with a question mark cannot be told from 1.",
                map(all, lines, columns, cells)));
    }

    /** What all rows have in common goes into the title, so that one family's rows are only its list sizes. */
    private static RatioMap map(List<Timed> all, List<Line> lines, Side columns, List<Cell> cells) {
        Line first = lines.getFirst();
        boolean oneBase = lines.stream().allMatch(line -> line.over().equals(first.over()));
        boolean bySize = oneBase && lines.stream().allMatch(line -> line.family().equals(first.family())
                && line.listSize() > 0);
        Side rows = new Side(bySize ? "List size L" : "", lines.stream().map(
                line -> bySize ? String.valueOf(line.listSize()) : oneBase ? line.name() : line.name() + line.over())
                .toList());
        return new RatioMap(Timed.title(all, (bySize ? first.family() : "Speed-up") + (oneBase ? first.over() : "")),
                columns, rows, cells);
    }

    private static boolean hasBaseline(Timed timed) {
        Datum row = timed.row();
        return row.get("speedup") > 0 && !(row.get("speedup") == 1 && row.baseline().equals(row.decoder()));
    }

    /** A decoder that is its own baseline was compared with itself on the first side. */
    private static String over(Timed timed, List<Curve> curves, ReportOptions options) {
        String base = timed.row().baseline();
        if (base.equals(timed.row().decoder())) {
            return " over " + curves.stream().map(Curve::source)
                    .filter(source -> source.file().equals(timed.curve().source().file())).findFirst()
                    .map(first -> first.facts().get(Source.SIDE)).orElse("itself");
        }
        return " over " + options.nameOf(base).orElseGet(() -> {
            String name = DecoderNames.readable(base);
            return DecoderNames.listSize(base) == timed.listSize() ? name.replaceFirst(", L = \\d+", "") : name;
        });
    }

    private static Cell cell(int column, int line, Datum row) {
        return new Cell(column, line, row.get("speedup"), row.get("speedup_low") > 1 || row.get("speedup_high") < 1);
    }
}
