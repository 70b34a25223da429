package io.polarlane.cli.commands;

import io.polarlane.DecoderOptions;
import io.polarlane.Threshold;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Interval;
import io.polarlane.bench.Loss;
import io.polarlane.bench.StopRule;
import io.polarlane.bench.ThresholdSearch;
import io.polarlane.bench.Tuner;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.DecoderChoice;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.Quantities;
import io.polarlane.cli.options.RunOptions;
import io.polarlane.cli.options.StopOptions;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Machine;
import io.polarlane.cli.results.RunResults;
import io.polarlane.cli.results.RunSize;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "tune", description = "Find the fastest pruning thresholds within an error budget.",
        footer = {"", "Each list size that -L or -d names is tuned at each point. Without --ebn0, the point is where",
            "the frame error rate is near 1e-2. Examples:",
            "  polarlane tune -N 1024 -K 512 --profile ga:2.5 -L 8",
            "  polarlane tune --code pac -N 128 -K 64 -L 32 --ebn0 2 --budget 5%%"})
final class TuneCommand implements Callable<Integer> {
    private static final long DEFAULT_ERRORS = 2000;
    private static final int DEFAULT_LIST_SIZE = 8;

    @Spec
    private CommandSpec spec;
    @Mixin
    private CodeOptions code;

    @Option(names = "-L", paramLabel = "L", split = ",", description = "List sizes to tune (default: 8).")
    private int[] listSizes = {};

    @Option(names = "--budget", paramLabel = "PERCENT",
            description = "Net extra frame errors allowed, against scl of the same L (default: 2%%).")
    private String budget = "2%";

    @Option(names = "--warmup", paramLabel = "TIME",
            description = "The longest wait for a steady speed before timing (default: 6).")
    private String warmUp = "6";

    @Option(names = "--screen", description = "Also tune ascl and its screen, as naming ascl with -d does.")
    private boolean screen;

    @Mixin
    private DecoderChoice decoders;
    @Mixin
    private RunOptions run;
    @Mixin
    private StopOptions stop;
    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        List<DecoderOptions> baselines = baselines();
        code.checkRoomFor(baselines);
        List<String> specs = baselines.stream().map(DecoderOptions::toString).toList();
        RunSize.checkDecoders(specs);
        double allowed = Quantities.percentage("--budget", budget);
        Duration maxWarmUp = Quantities.time("--warmup", warmUp);
        StopRule rule = stop.rule(DEFAULT_ERRORS);
        int threads = run.threads(Machine.cores());
        output.check();
        if (run.lacksEbN0()) {
            run.defaultTo(Double.toString(
                    Tuner.usualEbN0(code::code, run.kind(), baselines.getFirst(), run.seed(), threads)));
        }
        List<Channel> points = run.points(code);
        RunSize.check(points.size(), specs, code.profileDigitsPerRow());
        RunResults report = new RunResults(spec.name(), Invocation.of(spec).arguments(),
                run.experiment(code, points.getFirst(), baselines), code.sweeps(), points, threads, decoders.backend());
        StopOptions.describe(rule, report.results().run().put("budget", allowed));
        for (Channel point : points) {
            for (DecoderOptions baseline : baselines) {
                Experiment experiment = run.experiment(code, point, List.of(baseline));
                Tuner tuner = new Tuner(new ThresholdSearch(experiment, allowed, rule, threads), maxWarmUp);
                Tuner.Result result;
                try (Progress progress = new Progress(spec, point + ", L=" + baseline.listSize())) {
                    result = tuner.run(progress::update);
                }
                add(report, result, allowed);
                if (tunesScreen(baseline)) {
                    try (Progress progress = new Progress(spec, point + ", screen")) {
                        add(report, tuner.runAdaptive(progress::update), allowed);
                    }
                }
            }
        }
        layOut(report.results(), allowed);
        output.write(report.results());
        return 0;
    }

    private boolean tunesScreen(DecoderOptions baseline) {
        return baseline.arithmetic() == DecoderOptions.Arithmetic.FAST && (screen || decoders.options().stream()
                .anyMatch(named -> named.name().equals("ascl")
                        && named.listSize() == baseline.listSize()));
    }

    /** One {@code scl} for each list size. {@code -d} is heeded so that a workload's file can be tuned as it is. */
    private List<DecoderOptions> baselines() {
        Stream<DecoderOptions> named = listSizes.length > 0 || decoders.specs().isEmpty()
                ? Arrays.stream(listSizes.length > 0 ? listSizes : new int[] {DEFAULT_LIST_SIZE})
                        .mapToObj(size -> DecoderOptions.scl(size).withBackend(decoders.backend()))
                : decoders.options().stream();
        List<DecoderOptions> baselines = named.filter(options -> options.listSize() > 1)
                .map(options -> DecoderOptions.scl(options.listSize()).withArithmetic(options.arithmetic())
                        .withBackend(options.backend()))
                .distinct().toList();
        if (baselines.isEmpty()) {
            throw new IllegalArgumentException("only a list can be pruned; give -L with 2 or more, as in -L 8");
        }
        return baselines;
    }

    private static void add(RunResults report, Tuner.Result result, double allowed) {
        Experiment fresh = result.confirmation();
        DecoderOptions tuned = result.options();
        Loss loss = result.loss();
        Interval interval = loss.netInterval();
        report.row(fresh, tuned.toString(), fresh.decoders().getFirst().toString(), result.tallies().getLast())
                .put("mt_nats", tuned.mt().map(Threshold::inNats).orElse(null))
                .put("gap_nats", tuned.gap().map(Threshold::inNats).orElse(null))
                .append("screen", tuned.get("screen").orElse(null))
                .put("baseline_errors", loss.baselineErrors())
                .put("loss", loss.net()).put("loss_low", interval.low()).put("loss_high", interval.high())
                .put("speedup", result.speedup()).put("confirmed", result.confirmed())
                .put("attempts", result.attempts()).put("seed", fresh.seed())
                .show("loss", percent(loss.net()))
                .show("interval", percent(interval.low()) + ".." + percent(interval.high()))
                .show("confirmed", result.confirmed() ? "yes" : interval.low() > allowed ? "no" : "unsure");
    }

    private static void layOut(Findings results, double allowed) {
        results.heading("Budget   " + percent(allowed) + " frame errors, net, against scl of the same L")
                .column("decoder", "fastest decoder", "%-s").column("speedup", "speed\n-up", "%.2fx")
                .column("frames", "fresh\nframes", "%d").column("baseline_errors", "scl\nerrors", "%d")
                .column("frame_errors", "its\nerrors", "%d").column("loss", "loss", "%s")
                .column("interval", "95% interval", "%s").column("confirmed", "within\nbudget", "%s")
                .note("Errors are counted on fresh frames, which the search never saw. yes: the whole interval is"
                        + " within the budget. unsure: it reaches past it; raise --errors or --max-frames to decide.")
                .note("The thresholds hold at this point. At a lower error rate they can lose more, so tune where you"
                        + " will operate.");
    }

    private static String percent(double share) {
        return Double.isFinite(share) ? String.format(Locale.ROOT, "%+.1f%%", 100 * share) : "?";
    }
}
