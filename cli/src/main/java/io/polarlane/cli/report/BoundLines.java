package io.polarlane.cli.report;

import io.polarlane.Bounds;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.report.Source.Kind;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** The lines from theory in one chart of the frame error rate. All but the ML bound are for the binary-input AWGN. */
final class BoundLines {
    /** More grey lines than this could not be told apart. */
    private static final int MAX_SIZES = 4;
    private static final double MAX_DB = 30;
    private static final double MIN_DB = -10;
    private static final double STEP_DB = 0.1;
    private static final double HIGHEST_NEEDED_FER = 0.1;

    private record Size(int n, int k) {}

    private final List<Source> sources;
    private final List<Source> measured;
    private final ReportOptions options;
    private final Map<Size, Stretch> stretches = new LinkedHashMap<>();

    /** Of all {@code sources}, the {@code measured} ones have curves in this chart. */
    BoundLines(List<Source> sources, List<Source> measured, Abscissa abscissa, ReportOptions options) {
        this.sources = sources;
        this.measured = measured;
        this.options = options;
        Map<Size, List<Datum>> bySize = new LinkedHashMap<>();
        for (Source source : Stream.concat(measured.stream(), ofKind(Kind.BOUNDS)).toList()) {
            source.measurements().stream().filter(m -> m.channel().equals("awgn") && m.abscissa() == abscissa
                            && Double.isFinite(m.get("ebn0")) && source.hasSize())
                    .forEach(m -> bySize.computeIfAbsent(size(source), _ -> new ArrayList<>()).add(m));
        }
        bySize.entrySet().stream().limit(MAX_SIZES)
                .forEach(entry -> stretches.put(entry.getKey(), stretch(entry.getKey(), entry.getValue())));
    }

    /** Unless others are asked for: the normal approximation, and what the files of bounds and spectrum hold. */
    static Set<Bound> wanted(List<Source> sources, ReportOptions options) {
        Set<Bound> usual = EnumSet.of(Bound.NORMAL);
        for (Source source : sources) {
            if (source.kind() == Kind.BOUNDS) {
                usual.addAll(List.of(Bound.RCU, Bound.META_CONVERSE));
            }
            if (source.kind() == Kind.SPECTRUM || source.measurements().getFirst().get("union") >= 0) {
                usual.add(Bound.UNION);
            }
        }
        return options.bounds().orElse(usual);
    }

    /** One line for each size or source that has this bound. */
    List<Series> of(Bound bound) {
        return switch (bound) {
            case NORMAL -> ofSizes(bound, bounds -> bounds::normal);
            case RCU -> ofSizes(bound, bounds -> bounds::rcu);
            case META_CONVERSE -> ofSizes(bound, bounds -> bounds::metaConverse);
            case UNION -> unions();
            case ML -> measured.stream()
                    .map(source -> line(name(bound, bound.title, source, measured.size() == 1), ml(source)))
                    .filter(line -> !line.points().isEmpty()).toList();
        };
    }

    private List<Series> ofSizes(Bound bound, Function<Bounds, DoubleUnaryOperator> fer) {
        String name = options.nameOf(bound.key()).orElse(bound.title);
        boolean oneSize = stretches.size() == 1 && measured.stream().map(BoundLines::size).distinct().count() <= 1;
        List<Series> lines = new ArrayList<>();
        stretches.forEach((size, stretch) -> lines.add(line(
                oneSize ? name : name + " (" + size.n() + "," + size.k() + ")",
                stretch.sample(fer.apply(stretch.bounds())))));
        return lines;
    }

    /** One for each code: from a file of spectrum, or else of bounds, or else from a search if it was asked for. */
    private List<Series> unions() {
        Map<Source, UnionBound> known = new LinkedHashMap<>();
        Stream<Source> searched = options.bounds().isPresent() ? measured.stream().limit(MAX_SIZES) : Stream.empty();
        for (Source source : Stream.of(ofKind(Kind.SPECTRUM), ofKind(Kind.BOUNDS), searched).flatMap(s -> s).toList()) {
            Stretch stretch = stretches.get(size(source));
            if (stretch != null && known.keySet().stream().noneMatch(source::sharesCodeWith)) {
                UnionBound.of(source, stretch).ifPresent(union -> known.put(source, union));
            }
        }
        List<Series> lines = new ArrayList<>();
        known.forEach((source, union) -> lines.add(line(name(Bound.UNION,
                union.truncated() ? "Truncated union bound" : Bound.UNION.title, source,
                known.size() == 1 && measured.stream().allMatch(source::sharesCodeWith)), union.points())));
        return lines;
    }

    /** Every decoder's count gives a bound, and the highest is the tightest. */
    private static List<Point> ml(Source source) {
        Map<Double, Double> highest = new LinkedHashMap<>();
        source.measurements().stream().filter(m -> m.get("ml_errors") > 0)
                .forEach(m -> highest.merge(m.x(), m.get("ml_errors") / m.get("frames"), Math::max));
        return highest.entrySet().stream().map(entry -> new Point(entry.getKey(), entry.getValue())).toList();
    }

    private String name(Bound bound, String title, Source source, boolean alone) {
        return (alone ? "" : source.label() + " · ") + options.nameOf(bound.key()).orElse(title);
    }

    /** The lines start as high as the measured curves do, so that the gap between them can be read in dB. */
    private Stretch stretch(Size size, List<Datum> points) {
        Bounds bounds = Bounds.of(size.n(), size.k());
        double shift = points.getFirst().x() - points.getFirst().get("ebn0");
        DoubleSummaryStatistics range = points.stream().mapToDouble(m -> m.x() - shift).summaryStatistics();
        double top = Math.min(HIGHEST_NEEDED_FER,
                points.stream().mapToDouble(m -> m.values().getOrDefault("fer_high", m.get("fer")))
                        .filter(Double::isFinite).max().orElse(0));
        double from = Math.clamp(range.getMin(), MIN_DB, MAX_DB);
        while (from > MIN_DB && bounds.normal(from) < top) {
            from -= STEP_DB;
        }
        double to = Math.max(Math.min(range.getMax(), MAX_DB), from + 5 * STEP_DB);
        return new Stretch(bounds, end(options.across().from() - shift, from), end(options.across().to() - shift, to),
                shift);
    }

    private static double end(double asked, double otherwise) {
        return Double.isNaN(asked) ? otherwise : Math.clamp(asked, MIN_DB, MAX_DB);
    }

    private Stream<Source> ofKind(Kind kind) {
        return sources.stream().filter(source -> source.kind() == kind);
    }

    private static Size size(Source source) {
        return new Size(source.n(), source.k());
    }

    private static Series line(String name, List<Point> points) {
        return new Series(name, Style.REFERENCE, points);
    }
}
