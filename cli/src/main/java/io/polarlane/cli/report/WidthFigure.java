package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The frame error rate of the bit-true model against a width: the first of its widths that the specs vary. */
final class WidthFigure {
    private static final int MAX_LINES = 60;
    private static final List<Width> WIDTHS = List.of(new Width("llr", "Bits of a channel LLR"),
            new Width("internal", "Bits of an inner LLR"), new Width("metric", "Bits of a path metric"),
            new Width("frac", "Bits behind the point"));

    private record Width(String key, String label) {
        Optional<Integer> in(String spec) {
            Matcher found = Pattern.compile("[:,]" + key + "=(\\d{1,2})(,|$)").matcher(spec);
            return spec.contains("arith=fixed") && found.find() ? Optional.of(Integer.valueOf(found.group(1)))
                    : Optional.empty();
        }
    }

    private WidthFigure() {}

    static Optional<Figure> of(List<Curve> curves) {
        return WIDTHS.stream()
                .filter(width -> curves.stream().flatMap(c -> width.in(c.decoder()).stream()).distinct().count() > 1)
                .findFirst().map(width -> of(curves.stream().filter(c -> width.in(c.decoder()).isPresent()).toList(),
                        width));
    }

    private static Figure of(List<Curve> curves, Width width) {
        List<String> code = Curve.commonCode(curves);
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        for (Curve curve : curves) {
            String family = curve.decoder().replaceAll("(?<=[:,])(arith|llr|internal|metric|frac)=\\w+,?", "")
                    .replaceFirst("[:,]$", "");
            for (Datum row : curve.measurements()) {
                Point fer = SweepFigures.fer(row);
                lines.computeIfAbsent((code.isEmpty() ? curve.source().label() + " · " : "")
                        + DecoderNames.readable(family) + ", " + row.point(), _ -> new ArrayList<>())
                        .add(new Point(width.in(curve.decoder()).orElseThrow(), fer.y(), fer.low(), fer.high()));
            }
        }
        List<Series> series = lines.entrySet().stream().limit(MAX_LINES).map(line -> new Series(line.getKey(),
                Style.LINE_AND_MARKERS,
                line.getValue().stream().sorted(Comparator.comparingDouble(Point::x)).toList()))
                .toList();
        return new Figure("widths", "Error rates", "Errors against word width",
                "The other widths are those of each spec. Bars are 95% intervals.",
                new Chart(String.join("", code), Axis.linear(width.label), Axis.log("Frame error rate (FER)"), series));
    }
}
