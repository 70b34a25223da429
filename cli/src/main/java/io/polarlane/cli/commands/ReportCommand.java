package io.polarlane.cli.commands;

import io.polarlane.cli.chart.ChartFormat;
import io.polarlane.cli.chart.Pgfplots;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.options.ChartOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.report.Figure;
import io.polarlane.cli.report.Report;
import io.polarlane.cli.report.ReportOptions;
import io.polarlane.cli.report.Sources;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", sortOptions = false, description = "Draw result files as a page or as charts.",
        footer = {"", "Examples:", "  polarlane report run.json bench.json -o report.html",
            "  polarlane report x86.json arm.json --label Xeon --label Graviton -o compare.html",
            "  polarlane report run.json --chart fer -o fer.pdf",
            "  polarlane report bench.json --chart speedup -o speedup.svg",
            "  polarlane report run.json --bounds rcu,ml --size 8.8x7cm --name pscl:L=8 Proposed -o fer.tex",
            "  polarlane report run.json bench.json --export figures"})
final class ReportCommand implements Callable<Integer> {
    private static final List<String> EXTENSIONS = List.of("html", "htm", "svg", "png", "pdf", "tex", "csv");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*",
            description = "Results of simulate or bench (JSON, CSV) or of bounds or spectrum (JSON), AFF3CT's traces,"
                    + " or any table of Eb/N0 and FER.")
    private List<Path> files = new ArrayList<>();

    @Option(names = {"-o", "--output"}, paramLabel = "FILE", description = "The page (.html), one chart (.svg, .png,"
            + " .pdf, or .tex for pgfplots) or all the rows (.csv). Default: report.html, unless --export is given.")
    private @Nullable Path output;

    @Option(names = "--export", paramLabel = "FOLDER", description = "Write each chart as SVG, PNG, PDF and pgfplots.")
    private @Nullable Path folder;

    @Option(names = "--chart", paramLabel = "NAME", split = ",",
            description = "Only these charts: fer, ber, sorts, work, speedup, tradeoff, latency-2dB, own-latency-2dB,"
                    + " speed-2dB, widths and so on.")
    private List<String> charts = new ArrayList<>();

    @Mixin
    private ChartOptions chartOptions;

    @Option(names = "--force", description = "Overwrite an existing .csv, or a .tex that is not one of our charts.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        ReportOptions options = chartOptions.parse();
        if (options.labels().size() > files.size()) {
            throw new IllegalArgumentException("there are more labels than files; give one --label for each file");
        }
        Path target = output == null && folder == null ? Path.of("report.html") : output;
        if (target != null) {
            check(target);
        }
        Report report = new Report(Sources.read(files, options.labels()), options);
        report.warnings().forEach(Invocation.of(spec)::warn);
        List<Figure> figures = report.figures(charts);
        if (target != null) {
            write(target, content(target, report));
        }
        if (folder != null) {
            export(folder, report, figures);
        }
        return 0;
    }

    private void export(Path into, Report report, List<Figure> figures) throws IOException {
        for (Figure figure : figures) {
            refuseOthersWork(into.resolve(figure.name() + ".tex"));
        }
        Files.createDirectories(into);
        for (Figure figure : figures) {
            for (ChartFormat format : ChartFormat.values()) {
                write(into.resolve(figure.name() + "." + format.extension()), report.render(figure, format));
            }
        }
    }

    private void check(Path target) throws IOException {
        if (isStream(target)) {
            return;
        }
        AtomicFile.check(target);
        if (!EXTENSIONS.contains(extension(target))) {
            throw new IllegalArgumentException("the name " + target + " does not tell the format; end it in .html,"
                    + " .svg, .png, .pdf, .tex or .csv");
        }
        for (Path file : files) {
            if (Files.exists(target) && Files.isSameFile(file, target)) {
                throw new IllegalArgumentException(target + " is also an input; choose another name");
            }
        }
        refuseOthersWork(target);
    }

    /** A .csv may hold results, and a .tex a paper. Pages and pictures are always replaced. */
    private void refuseOthersWork(Path target) throws IOException {
        if (!force && (extension(target).equals("csv") || (extension(target).equals("tex") && !isOurs(target)))) {
            OutputOptions.refuseExisting(target);
        }
    }

    private static boolean isOurs(Path tex) throws IOException {
        if (!Files.isRegularFile(tex)) {
            return false;
        }
        byte[] mark = Pgfplots.FIRST_LINE.getBytes(StandardCharsets.UTF_8);
        try (InputStream in = Files.newInputStream(tex)) {
            return Arrays.equals(in.readNBytes(mark.length), mark);
        }
    }

    private byte[] content(Path target, Report report) throws IOException {
        return switch (extension(target)) {
            case "csv" -> report.csv().getBytes(StandardCharsets.UTF_8);
            case "svg", "png", "pdf", "tex" -> report.chart(single(target, report), extension(target));
            default -> report.page(charts.toArray(String[]::new)).getBytes(StandardCharsets.UTF_8);
        };
    }

    /** The chart for a file that holds one: the one asked for, or else the one it is named after, or the first. */
    private String single(Path target, Report report) {
        List<String> names = report.figures(charts).stream().map(Figure::name).toList();
        if (names.isEmpty()) {
            throw new IllegalArgumentException("these files give no chart; add the results of simulate or bounds");
        }
        if (!charts.isEmpty() && names.size() > 1) {
            throw new IllegalArgumentException(target + " holds one chart, not " + names.size()
                    + "; name one with --chart, or use --export FOLDER");
        }
        String stem = String.valueOf(target.getFileName()).replaceFirst("\\.\\w+$", "");
        String name = names.stream().filter(each -> (each + "-").startsWith(stem + "-")).findFirst()
                .orElse(names.getFirst());
        if (names.size() > 1) {
            Invocation.of(spec).tell("Drawing " + name + "; --chart picks from " + String.join(", ", names));
        }
        return name;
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
