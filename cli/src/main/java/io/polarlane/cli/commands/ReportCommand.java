package io.polarlane.cli.commands;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.ChartFormat;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.report.DataTable;
import io.polarlane.cli.report.Figure;
import io.polarlane.cli.report.Figures;
import io.polarlane.cli.report.Page;
import io.polarlane.cli.report.Source;
import io.polarlane.cli.report.Sources;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Draw result files as a page or as charts.",
        footer = {"", "Examples:", "  polarlane report run.json bench.json -o report.html",
            "  polarlane report x86.json arm.json --label Xeon --label Graviton -o compare.html",
            "  polarlane report run.json --chart fer -o fer.pdf",
            "  polarlane report run.json bench.json --export figures"})
final class ReportCommand implements Callable<Integer> {
    private static final List<String> EXTENSIONS = List.of("html", "htm", "svg", "png", "pdf", "csv");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*",
            description = "Results of simulate or bench, as JSON or CSV, or traces of AFF3CT.")
    private List<Path> files = new ArrayList<>();

    @Option(names = {"-o", "--output"}, paramLabel = "FILE", description = "The page (.html), one chart (.svg, .png,"
            + " .pdf) or all the rows (.csv). Default: report.html, unless --export is given.")
    private @Nullable Path output;

    @Option(names = "--export", paramLabel = "FOLDER", description = "Write each chart as SVG, PNG and PDF.")
    private @Nullable Path folder;

    @Option(names = "--chart", paramLabel = "NAME", split = ",",
            description = "Only these charts: fer, ber, sorts, work, latency-2dB, speed-2dB and so on.")
    private List<String> charts = new ArrayList<>();

    @Option(names = "--label", paramLabel = "TEXT", description = "A file's name in the legends. Repeat it for each"
            + " file, in order.")
    private List<String> labels = new ArrayList<>();

    @Option(names = "--title", paramLabel = "TEXT",
            description = "The title of the page and of exported charts. An empty one leaves the charts without.")
    private @Nullable String title;

    @Option(names = "--force", description = "Overwrite an existing .csv. Pages and charts are always replaced.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        if (labels.size() > files.size()) {
            throw new IllegalArgumentException("there are more labels than files; give one --label for each file");
        }
        Path target = output == null && folder == null ? Path.of("report.html") : output;
        if (target != null) {
            check(target);
        }
        List<Source> sources = Sources.read(files, labels);
        List<Figure> all = Figures.of(sources, message -> Invocation.of(spec).warn(message));
        List<Figure> figures =
                charts.isEmpty() ? all : charts.stream().map(name -> Figures.pick(all, name)).distinct().toList();
        if (target != null) {
            write(target, content(target, sources, figures));
        }
        if (folder != null) {
            Files.createDirectories(folder);
            for (Figure figure : figures) {
                for (ChartFormat format : ChartFormat.values()) {
                    write(folder.resolve(figure.name() + "." + format.extension()), format.render(titled(figure)));
                }
            }
        }
        return 0;
    }

    private void check(Path target) throws IOException {
        if (isStream(target)) {
            return;
        }
        AtomicFile.check(target);
        if (!EXTENSIONS.contains(extension(target))) {
            throw new IllegalArgumentException(
                    "the name " + target + " does not tell the format; end it in .html, .svg, .png, .pdf or .csv");
        }
        for (Path file : files) {
            if (Files.exists(target) && Files.isSameFile(file, target)) {
                throw new IllegalArgumentException(target + " is also an input; choose another name");
            }
        }
        if (extension(target).equals("csv") && !force) {
            OutputOptions.refuseExisting(target);
        }
    }

    private byte[] content(Path target, List<Source> sources, List<Figure> figures) throws IOException {
        return switch (extension(target)) {
            case "csv" -> DataTable.csv(sources).getBytes(StandardCharsets.UTF_8);
            case "svg", "png", "pdf" -> ChartFormat.valueOf(extension(target).toUpperCase(Locale.ROOT))
                    .render(titled(single(target, figures)));
            default -> Page.html(title == null || title.isBlank() ? "Polarlane report" : title, sources, figures)
                    .getBytes(StandardCharsets.UTF_8);
        };
    }

    /** The chart for a file that holds one: the one asked for, or else the one it is named after, or the first. */
    private Figure single(Path target, List<Figure> figures) {
        if (figures.isEmpty() || (!charts.isEmpty() && figures.size() > 1)) {
            throw new IllegalArgumentException(target + " holds one chart, not " + figures.size()
                    + "; name one with --chart, or use --export FOLDER");
        }
        String stem = String.valueOf(target.getFileName()).replaceFirst("\\.\\w+$", "");
        Figure figure = figures.stream().filter(each -> (each.name() + "-").startsWith(stem + "-")).findFirst()
                .orElse(figures.getFirst());
        if (figures.size() > 1) {
            Invocation.of(spec).tell("Drawing " + figure.name() + "; --chart picks from "
                    + Figures.names(figures));
        }
        return figure;
    }

    private Chart titled(Figure figure) {
        return title == null ? figure.chart() : figure.chart().withTitle(title);
    }

    private void write(Path target, byte[] content) throws IOException {
        if (target.toString().equals("-")) {
            Invocation.of(spec).out().write(content);
        } else {
            AtomicFile.write(target, content);
        }
        if (!isStream(target)) {
            Invocation.of(spec).tell("Wrote " + target);
        }
    }

    private static boolean isStream(Path target) {
        return target.toString().equals("-") || AtomicFile.isStream(target);
    }

    private static String extension(Path target) {
        String name = target.toString();
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
