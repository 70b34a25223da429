package io.polarlane.cli;

import io.polarlane.DecoderOptions;
import io.polarlane.DecoderOptions.Algorithm;
import io.polarlane.bench.BatchRunner;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Interval;
import io.polarlane.bench.Simulator;
import io.polarlane.bench.StopRule;
import io.polarlane.bench.Tally;
import io.polarlane.cli.results.Results;
import io.polarlane.cli.results.Row;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Error rates and work of several decoders on the same frames.",
        footer = {"", "The decoder is pscl:L=8 unless -d names others. Examples:",
            "  polarlane simulate -N 1024 -K 512 --ebn0 1:0.5:2.5 -d sc -d scl:L=8 -d pscl:L=8 -o run.json",
            "  polarlane simulate @profiles/workloads/pac128.args --frames 2000",
            "  polarlane simulate -N 1024 -K 512 --profile bec:0.35 --channel bec:0.35 -d sc",
            "  polarlane simulate -N 128 -K 40 --crc 11 --noise-only -d scl:L=8"})
final class SimulateCommand implements Callable<Integer> {
    private static final long DEFAULT_ERRORS = 100;

    @Spec
    private CommandSpec spec;
    @Mixin
    private CodeOptions code;
    @Mixin
    private DecoderChoice decoders;
    @Mixin
    private RunOptions run;
    @Mixin
    private StopOptions stop;
    @Mixin
    private OutputOptions output;

    @Option(names = "--noise-only", description = "Send nothing, and count false alarms: frames that pass the CRC."
            + " --ebn0 (default: 0) sets the noise's level.")
    private boolean noiseOnly;

    @Override
    public Integer call() throws IOException {
        decoders.defaultTo("pscl:L=8");
        List<DecoderOptions> options = decoders.options();
        StopRule rule = stop.rule(DEFAULT_ERRORS);
        List<Channel> points = points();
        int threads = run.threads(Machine.cores());
        Simulator simulator = new Simulator(BatchRunner.threads(threads));
        output.check();
        Experiment first = run.experiment(code, points.getFirst(), options);

        RunReport report = new RunReport(spec, first, code.sweeps(), points, threads, decoders.backend());
        Results results = report.results();
        StopOptions.describe(rule, results.run().put("decoders", decoders.specs()).put("first_frame", 0));
        layOut(results, first);
        for (Channel point : points) {
            Experiment experiment = point.equals(first.channel()) ? first : run.experiment(code, point, options);
            long start = System.nanoTime();
            List<Tally> tallies = simulate(simulator, experiment, rule);
            double seconds = (System.nanoTime() - start) / 1e9;
            List<Row> rows = report.add(experiment, decoders.specs(), tallies);
            for (int i = 0; i < rows.size(); i++) {
                complete(rows.get(i), tallies.get(i), experiment.code().payloadLength(), seconds);
            }
            output.update(results);
            if (rule.errors() != Long.MAX_VALUE && !rule.hasErrors(tallies)) {
                RunReport.warn(spec, point + " ended after " + tallies.getFirst().frames() + " frames, short of "
                        + rule.errors() + " errors; raise --max-frames or --max-time for a narrower interval");
            }
        }
        if (!noiseOnly && options.size() > 1) {
            results.note("extra: frames lost that the baseline (the first scl of the same L, else the first decoder)"
                    + " decoded. spared: the reverse.");
        }
        report.noteSettings();
        output.write(results);
        return 0;
    }

    private List<Channel> points() {
        if (!noiseOnly) {
            return run.points();
        }
        if (run.kind() != Channel.Kind.AWGN) {
            throw new IllegalArgumentException("--noise-only feeds Gaussian noise; leave out --channel");
        }
        run.defaultTo("0");
        return run.points().stream().map(point -> new Channel(Channel.Kind.NOISE, point.parameter())).toList();
    }

    private List<Tally> simulate(Simulator simulator, Experiment experiment, StopRule rule) {
        long start = System.nanoTime();
        try (Progress progress = new Progress(spec, experiment.channel().toString())) {
            return simulator.run(experiment, rule, totals -> progress.update(
                    rule.progress(totals, Duration.ofNanos(System.nanoTime() - start)),
                    () -> totals.stream().mapToLong(Tally::frameErrors).min().orElseThrow() + " errors in "
                            + totals.getFirst().frames() + " frames"));
        }
    }

    /** Rows are printed as their points end, so each column is as wide from the start as it is likely to get. */
    private void layOut(Results results, Experiment first) {
        results.heading("Frames   " + (noiseOnly ? "noise only" : first.channel().name().replaceFirst(":.*", "")
                + ", random payloads") + ", seed " + run.seed());
        results.column("decoder", "decoder", "%-s").column("frames", "frames", "%8d")
                .column("frame_errors", noiseOnly ? "false\nalarms" : "frame\nerrors", "%d")
                .column("fer", noiseOnly ? "rate" : "FER", "%.2e").column("interval", "95% interval", "%s");
        if (!noiseOnly) {
            results.column("ber", "BER", "%.1e");
        }
        boolean mayGiveUp = first.decoders().stream().anyMatch(DecoderOptions::needsEbN0);
        if (!noiseOnly && (mayGiveUp || first.code().crc().isPresent())) {
            results.column("failures", "failed", "%d");
        }
        if (!noiseOnly && first.decoders().size() > 1) {
            results.column("extra_errors", "extra", "%d").column("spared_errors", "spared", "%d");
        }
        results.column("sorts", "sorts/\nframe", "%.2f").column("fg_ops", "f,g ops\n/frame", "%.0f");
        if (first.decoders().stream().map(DecoderOptions::algorithm)
                .anyMatch(algorithm -> algorithm == Algorithm.STACK || algorithm == Algorithm.PSTACK)) {
            results.column("stack_size", "stack\nsize", "%6.1f");
        }
    }

    private void complete(Row row, Tally tally, int payloadLength, double seconds) {
        Interval interval = tally.ferInterval();
        row.put("bit_errors", tally.bitErrors()).put("ber", tally.perFrame(tally.bitErrors()) / payloadLength)
                .put("fg_ops", tally.perFrame(tally.fgOps())).put("stack_size", tally.perFrame(tally.stackEntries()))
                .put("seconds", seconds).put("decode_seconds", tally.decodeNanos() / 1e9)
                .show("interval", String.format(Locale.ROOT, "%.1e..%.1e", interval.low(), interval.high()));
        if (noiseOnly) {
            row.put("false_alarms", tally.frameErrors()).put("false_alarm_rate", tally.fer());
        }
    }
}
