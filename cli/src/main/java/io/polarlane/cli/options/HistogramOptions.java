package io.polarlane.cli.options;

import io.polarlane.bench.Channel;
import io.polarlane.bench.Timing;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.results.FileNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Latencies in HdrHistogram's own formats. */
public final class HistogramOptions {
    private static final double NANOS_PER_MICROSECOND = 1000;

    @Option(names = "--hgrm", paramLabel = "FOLDER",
            description = "Write each row's latency percentiles there as an .hgrm file, in microseconds.")
    private @Nullable Path folder;

    @Option(names = "--hlog", paramLabel = "FILE",
            description = "Write an HdrHistogram interval log, with a tag for each row, in nanoseconds.")
    private @Nullable Path log;

    private final List<Histogram> intervals = new ArrayList<>();

    /** Refuses any file that could not be written at the end. */
    public void check(OutputOptions output, List<Channel> points, List<String> specs, int batch) throws IOException {
        if (folder != null) {
            Files.createDirectories(folder);
            for (Channel point : points) {
                for (int i = 0; i < specs.size(); i++) {
                    output.check(folder.resolve(name(point, specs, batch, i) + ".hgrm"));
                }
            }
        }
        if (log != null) {
            output.check(log);
        }
    }

    /** Writes one point's {@code .hgrm} files, and keeps its intervals for the log. */
    public void add(Channel point, List<String> specs, int batch, List<Timing> timings) throws IOException {
        for (int i = 0; i < specs.size(); i++) {
            String name = name(point, specs, batch, i);
            Timing timing = timings.get(i);
            if (folder != null) {
                write(folder.resolve(name + ".hgrm"),
                        out -> timing.latencies().outputPercentileDistribution(out, NANOS_PER_MICROSECOND));
            }
            if (log != null) {
                for (Histogram interval : timing.intervals()) {
                    interval.setTag(name);
                    intervals.add(interval);
                }
            }
        }
    }

    public void writeLog() throws IOException {
        if (log == null) {
            return;
        }
        intervals.sort(Comparator.comparingLong(Histogram::getStartTimeStamp));
        long start = intervals.getFirst().getStartTimeStamp();
        write(log, out -> {
            HistogramLogWriter writer = new HistogramLogWriter(out);
            writer.outputLogFormatVersion();
            writer.outputStartTime(start);
            writer.outputBaseTime(start);
            writer.setBaseTime(start);
            writer.outputLegend();
            intervals.forEach(writer::outputIntervalHistogram);
        });
    }

    /** A name such as {@code pscl_L32_2.5dB}, which is safe as a tag and on every file system. */
    private static String name(Channel point, List<String> specs, int batch, int index) {
        String suffix = ":" + point + (batch == 1 ? "" : ":batch" + batch);
        return FileNames.distinct(specs.stream().map(spec -> spec + suffix).toList()).get(index);
    }

    private static void write(Path file, Consumer<PrintStream> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PrintStream out = new PrintStream(bytes, false, StandardCharsets.UTF_8)) {
            content.accept(out);
        }
        AtomicFile.write(file, bytes.toByteArray());
    }
}
