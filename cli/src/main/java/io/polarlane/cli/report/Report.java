package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.ChartFormat;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.report.Source.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Results as charts, a page or a table. It needs no display and touches no file. Bad input is an
 * {@link IllegalArgumentException} that says what to change.
 *
 * {@snippet :
 * Report report = Report.ofTexts(new ReportOptions().set("bounds", "rcu,meta-converse"), json);
 * byte[] pdf = report.chart("fer", "pdf");
 * }
 */
public final class Report {
    private final List<Source> sources;
    private final ReportOptions options;
    private final List<Figure> figures;
    private final List<String> warnings = new ArrayList<>();

    public Report(List<Source> read, ReportOptions options) {
        this.options = options;
        sources = options.overEsN0() ? read.stream().map(Source::overEsN0).toList() : read;
        options.checkNames(sources.stream().flatMap(source -> source.measurements().stream())
                .map(Datum::decoder).filter(decoder -> !decoder.isEmpty()).toList());
        sources.stream().filter(source -> source.kind() == Kind.CURVE || source.kind() == Kind.TARGET)
                .filter(source -> source.facts().containsKey(Source.CAUTION))
                .forEach(source -> warnings.add(source.file() + ": " + source.facts().get(Source.CAUTION)));
        figures = Figures.of(sources, options, warnings::add);
    }

    /** Each text is what a result file holds, or a bare list of rows in JSON. */
    public static Report ofTexts(ReportOptions options, String... texts) throws IOException {
        return new Report(Sources.ofTexts(List.of(texts), options.labels()), options);
    }

    /** The names of the charts, the most important first. */
    public List<String> charts() {
        return figures.stream().map(Figure::name).toList();
    }

    /** What was left out of the charts, or had to be assumed. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** One chart as a file's content. The format is {@code svg}, {@code png}, {@code pdf} or {@code tex}. */
    public byte[] chart(String name, String format) throws IOException {
        ChartFormat parsed = Stream.of(ChartFormat.values()).filter(each -> each.extension().equalsIgnoreCase(format))
                .findFirst().orElseThrow(() -> new IllegalArgumentException(
                        "unknown chart format '" + Echo.of(format) + "'; use svg, png, pdf or tex"));
        return render(figures(List.of(name)).getFirst(), parsed);
    }

    /** The HTML page, with these charts or else with all. */
    public String page(String... names) {
        return Page.html(options.title().filter(title -> !title.isBlank()).orElse("Polarlane report"), sources,
                figures(List.of(names)), options.layout());
    }

    /** The rows of all sources. */
    public String csv() {
        return DataTable.csv(sources);
    }

    /** These charts, or else all. Then the ranges go to the error rates alone, since no range suits every chart. */
    public List<Figure> figures(List<String> names) {
        if (names.isEmpty()) {
            return figures.stream().map(one -> one.section().equals(SweepFigures.ERRORS) ? ranged(one) : one).toList();
        }
        return names.stream().map(name -> Figures.pick(figures, name)).distinct().map(this::ranged).toList();
    }

    public byte[] render(Figure figure, ChartFormat format) throws IOException {
        return format.render(options.title().map(figure.chart()::withTitle).orElse(figure.chart()), options.layout());
    }

    private Figure ranged(Figure figure) {
        return figure.chart() instanceof Chart chart
                ? new Figure(figure.name(), figure.section(), figure.heading(), figure.caption(), options.ranged(chart))
                : figure;
    }
}
