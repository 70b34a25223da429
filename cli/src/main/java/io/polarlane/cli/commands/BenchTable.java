package io.polarlane.cli.commands;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.Benchmark;
import io.polarlane.bench.Experiment;
import io.polarlane.cli.results.Results;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The columns and the legend of {@code bench}'s table, which a newcomer must be able to read without the docs. */
final class BenchTable {
    private BenchTable() {}

    static void layOut(Results results, Experiment first, Benchmark benchmark, long[] poolSizes) {
        boolean onePool = Arrays.stream(poolSizes).distinct().count() == 1;
        String frames = Arrays.stream(poolSizes).limit(onePool ? 1 : poolSizes.length).mapToObj(Long::toString)
                .collect(Collectors.joining(", "));
        results.heading("Frames   " + frames + (onePool ? " at each point" : " at the points in turn") + ", "
                + first.channel().name().replaceFirst(":.*", "") + " channel, the same for every decoder"
                + (benchmark.rate() == 0 ? "" : "; " + BigDecimal.valueOf(benchmark.rate()).stripTrailingZeros()
                        .toPlainString() + " arrive a second"));
        results.column("decoder", "decoder", "%-s").column("frame_errors", "frame\nerrors", "%d")
                .column("extra_errors", "extra\nerrors", "%d").column("spared_errors", "spared\nerrors", "%d")
                .column("sorts", "sorts/\nframe", "%.2f").column("mbps", "Mb/s", "%.2f")
                .column("speedup", "speed\n-up", "%.2fx").column("p50_us", "p50\n(us)", "%.1f")
                .column("p99_us", "p99\n(us)", "%.1f").column("p999_us", "p99.9\n(us)", "%.1f");
        glossary(first).forEach(results::note);
        results.note("base: the row that others of its L are compared with; any other decoder is compared with the"
                        + " first.")
                .note("extra errors: frames lost that the base decoded. spared errors: the reverse.")
                .note("Mb/s: payload bits decoded. p50, p99, p99.9: the microseconds within which that percentage of"
                        + " frames was done" + (benchmark.rate() == 0 ? "." : ", counted from when each was due."));
    }

    private static Set<String> glossary(Experiment experiment) {
        Set<String> lines = new LinkedHashSet<>();
        for (DecoderOptions options : experiment.decoders()) {
            switch (options.algorithm()) {
                case SCL -> lines.add("scl keeps the L best paths, and sorts whenever there are more.");
                case PSCL -> lines.add("pscl first prunes unlikely branches (mt) and paths far behind the best (gap),"
                        + " so it seldom sorts.");
                case ASCL -> lines.add("ascl tries one path first, then longer pruned lists while the CRC fails.");
                case SC -> lines.add("sc follows one path: the floor for time, with the most errors.");
                default -> lines.add("Sequential decoders extend one path at a time, for as long as the frame needs.");
            }
        }
        return lines;
    }
}
