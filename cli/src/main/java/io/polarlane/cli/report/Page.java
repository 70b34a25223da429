package io.polarlane.cli.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import io.polarlane.cli.chart.Drawing;
import io.polarlane.cli.chart.Layout;
import io.polarlane.cli.chart.Svg;
import io.polarlane.cli.report.Source.Kind;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The report as one HTML file, which has no script and loads nothing. The template escapes all text. */
final class Page {
    private static final String TEMPLATE = "page.mustache";
    private static final List<String> SHOWN_IF_ZERO = List.of("frame_errors", "fer", "fer_low", "ber");

    private Page() {}

    static String html(String title, List<Source> sources, List<Figure> figures, Layout layout) {
        List<String> titles = figures.stream().map(Figure::section).distinct().toList();
        List<Map<String, Object>> sections = titles.stream().map(section -> Map.<String, Object>of(
                "id", "part-" + (titles.indexOf(section) + 1), "heading", section,
                "figures", IntStream.range(0, figures.size()).filter(i -> figures.get(i).section().equals(section))
                        .mapToObj(i -> figure(figures.get(i), i, layout)).toList())).toList();
        StringWriter page = new StringWriter();
        // Mustache would ask the thread's class loader, and a thread of Python's has none.
        MustacheFactory templates = new DefaultMustacheFactory(name -> new InputStreamReader(
                Objects.requireNonNull(Page.class.getResourceAsStream(name)), StandardCharsets.UTF_8));
        templates.compile(TEMPLATE).execute(page, Map.of("title", title, "sections", sections,
                "runs", IntStream.range(0, sources.size()).mapToObj(i -> run(sources.get(i), i + 1)).toList()));
        return page.toString();
    }

    /** A chart that shrank to a phone's width could not be read, so each is drawn twice and the style picks one. */
    private static Map<String, Object> figure(Figure figure, int index, Layout layout) {
        Drawing untitled = figure.chart().withTitle("");
        return Map.of("name", figure.name(), "heading", figure.heading(), "subject", figure.chart().title(),
                "caption", figure.caption(), "wide", Svg.of(untitled, layout, "w" + index),
                "narrow", Svg.of(untitled, layout.narrow(), "n" + index));
    }

    private static Map<String, Object> run(Source source, int number) {
        List<Datum> rows = source.measurements();
        List<Column> columns = Column.ALL.stream().filter(column -> rows.stream().anyMatch(
                m -> Math.abs(m.get(column.key())) > 0
                        || (m.get(column.key()) == 0 && SHOWN_IF_ZERO.contains(column.key()))))
                .filter(column -> source.kind() != Kind.BENCH || !column.key().startsWith("fer_")).toList();
        boolean noise = rows.getFirst().abscissa() == Abscissa.NOISE_LEVEL;
        List<Column> shown = columns.stream().filter(column -> !noise || !column.key().equals("ber")).toList();
        List<Map<String, Object>> lines = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Datum m = rows.get(i);
            lines.add(Map.of("x", m.plainX(), "decoder", m.decoder(),
                    "baseline", m.baseline().equals(m.decoder()) ? "itself" : m.baseline(),
                    "opens", i > 0 && !m.decoder().isEmpty() && rows.get(i - 1).x() != m.x(),
                    "cells", shown.stream().map(column -> column.show(m.get(column.key()))).toList()));
        }
        return Map.ofEntries(Map.entry("id", "run-" + number), Map.entry("label", source.label()),
                Map.entry("file", source.file()), Map.entry("command", source.command()),
                Map.entry("kind", source.kind().title),
                Map.entry("code", source.code()),
                Map.entry("cpu", source.facts().getOrDefault(Source.CPU, "")),
                Map.entry("facts", source.facts().entrySet().stream()
                        .map(fact -> Map.of("term", fact.getKey(), "text", fact.getValue())).toList()),
                Map.entry("axis", rows.getFirst().abscissa().label),
                Map.entry("hasDecoders", !rows.getFirst().decoder().isEmpty()),
                Map.entry("hasBaselines", rows.stream().anyMatch(m -> !m.baseline().equals(m.decoder()))),
                Map.entry("caution", source.facts().getOrDefault(Source.CAUTION, "")),
                Map.entry("columns", shown.stream().map(column -> noise ? noiseTitle(column) : column.title())
                        .toList()),
                Map.entry("rows", lines));
    }

    private static String noiseTitle(Column column) {
        return switch (column.key()) {
            case "frame_errors" -> "False alarms";
            case "fer" -> "Rate";
            default -> column.title();
        };
    }
}
