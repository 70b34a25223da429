package io.polarlane.cli.commands;

import io.polarlane.bench.BatchRunner;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.StopRule;
import io.polarlane.bench.Tally;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.DecoderChoice;
import io.polarlane.cli.options.ErrorFrameOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.ResumeOptions;
import io.polarlane.cli.options.RunOptions;
import io.polarlane.cli.options.StopOptions;
import io.polarlane.cli.remote.ClusterOptions;
import io.polarlane.cli.results.Format;
import io.polarlane.cli.results.Machine;
import io.polarlane.cli.results.Results;
import io.polarlane.cli.results.RunResults;
import io.polarlane.cli.results.RunSize;
import io.polarlane.cli.runs.Autosave;
import io.polarlane.cli.runs.Point;
import io.polarlane.cli.runs.PointRun;
import io.polarlane.cli.runs.RunFile;
import io.polarlane.cli.runs.SavedRun;
import io.polarlane.cli.runs.Shard;
import io.polarlane.cli.runs.SimulationResults;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Error rates and work of several decoders on the same frames.",
        footer = {"", "The decoder is pscl:L=8 unless -d names others. Examples:",
            "  polarlane simulate -N 1024 -K 512 --ebn0 1:0.5:2.5 -d sc -d scl:L=8 -d pscl:L=8 -o run.json",
            "  polarlane simulate @profiles/workloads/pac128.args --frames 2000",
            "  polarlane simulate -N 128 -K 64 --ebn0 2,3 --errors 500 -o long.json --resume",
            "  polarlane simulate -N 1024 -K 512 --profile bec:0.35 --channel bec:0.35 -d sc",
            "  polarlane simulate -N 128 -K 40 --crc 11 --noise-only -d scl:L=8"})
final class SimulateCommand implements Callable<Integer> {
    private static final long DEFAULT_ERRORS = 100;
    /** Printing a point lays out all the rows before it too, so a huge sweep prints several points at a time. */
    private static final long MAX_ROWS_LAID_OUT = 200_000;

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
    @Mixin
    private ResumeOptions resume;
    @Mixin
    private ErrorFrameOptions errorFrames;
    @Mixin
    private ClusterOptions cluster;

    @Option(names = "--noise-only", description = "Send nothing, and count false alarms: frames that pass the CRC."
            + " --ebn0 (default: 0) sets the noise's level.")
    private boolean noiseOnly;

    /** Designing a code can take seconds, so each point's is kept. Ctrl-C reads them from another thread. */
    private final Map<Channel, Experiment> experiments = new ConcurrentHashMap<>();

    @Override
    public Integer call() throws IOException {
        decoders.defaultTo("pscl:L=8");
        StopRule rule = stop.rule(DEFAULT_ERRORS);
        SavedRun saved = resume.open(output);
        if (saved != null && run.lacksEbN0() && !noiseOnly) {
            throw new IllegalArgumentException("--resume needs the run's options again; they were: "
                    + String.join(" ", saved.list("arguments").stream().map(String::valueOf).toList()));
        }
        List<Channel> asked = points().stream().distinct().toList();
        List<Channel> order = order(asked, saved);
        code.checkRoomFor(decoders.options());
        RunSize.check(order.size(), decoders.specs(), code.profileDigitsPerRow());
        int threads = run.threads(Machine.cores());
        Shard shard = resume.shard(rule, stop.isExact());
        resume.check(output, saved != null);

        Experiment first = experiment(asked.getFirst());
        SavedRun fresh = errorFrames.noted(resume.withShard(describe(first, asked, threads, rule), shard), saved);
        SavedRun start = saved == null ? fresh
                : resume.join(saved, fresh.with(restarted(saved, first.channel().kind())), stop.isExact());
        start = start.with("points", order.stream().map(Channel::parameter).toList());
        int toKeep = errorFrames.framesToKeep(start, first);
        errorFrames.check(output, saved, order, first, code.sweeps());
        // Making the decoders refuses a bad one before anything is announced or connected.
        first.newDecoders();

        try (BatchRunner runner = cluster.runner(spec, code, run.assumedEbN0(), threads)) {
            resume.announce(output, saved);
            sweep(new Plan(start, order, asked, start.shard().share(rule), toKeep, runner),
                    new SimulationResults(start, RunResults.machineHeadings(workers(threads), decoders.backend())));
        }
        return 0;
    }

    /** What to run. {@code order} also has the saved points that were not {@code asked} for, which stay as they are. */
    private record Plan(SavedRun start, List<Channel> order, List<Channel> asked, StopRule rule, int errorFrames,
            BatchRunner runner) {}

    private void sweep(Plan plan, SimulationResults layout) throws IOException {
        Autosave autosave = new Autosave(reopened(plan), plan.order(), (now, last) -> {
            resume.save(output, layout.all(now));
            if (last) {
                errorFrames.write(now, this::experiment);
            }
        }, this::interrupted);
        List<Point> ended = new ArrayList<>();
        long rows = (long) plan.order().size() * decoders.specs().size();
        long pointsPerPrint = Math.ceilDiv(rows * plan.order().size(), MAX_ROWS_LAID_OUT);
        try (autosave) {
            for (Channel channel : plan.order()) {
                if (plan.asked().contains(channel)) {
                    ended.add(simulate(plan, channel, autosave));
                } else {
                    plan.start().at(channel).ifPresent(ended::add);
                }
                if (!ended.isEmpty() && ended.size() % pointsPerPrint == 0) {
                    output.show(layout.rows(plan.start().with(ended)));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // Even if the disk is full, the counts are not lost.
            output.show(layout.all(autosave.latest()));
            throw e;
        }
        Results results = layout.all(autosave.latest());
        if (resume.state() == null) {
            output.write(results);
        } else {
            output.show(results);
        }
    }

    private Point simulate(Plan plan, Channel channel, Autosave autosave) {
        Experiment experiment = experiment(channel);
        Shard shard = plan.start().shard();
        StopRule rule = plan.rule();
        Point from = plan.start().at(channel).orElseGet(() -> Point.start(experiment, code.sweeps()));
        Point point;
        try (Progress progress = new Progress(spec, channel.toString())) {
            point = new PointRun(experiment, shard, from, plan.errorFrames()).run(plan.runner(), rule, now -> {
                autosave.update(now);
                List<Tally> totals = now.tallies();
                progress.update(rule.progress(totals, Duration.ofNanos((long) (now.seconds() * 1e9))),
                        () -> totals.stream().mapToLong(Tally::frameErrors).min().orElseThrow() + " errors in "
                                + now.frames() + " frames");
            });
        }
        autosave.update(point);
        if (!stop.isExact() && !rule.hasErrors(point.tallies())) {
            Invocation.of(spec).warn(channel + " ended after " + point.frames() + " frames, short of " + rule.errors()
                    + " errors; raise --max-frames or --max-time for a narrower interval");
        }
        return point;
    }

    /** Higher limits make saved points unfinished again, and the file must say so before their turn comes. */
    private SavedRun reopened(Plan plan) {
        return plan.start().with(plan.start().points().stream().map(point -> plan.asked().contains(point.channel())
                ? point.marked(PointRun.isDone(experiment(point.channel()), point, plan.rule())) : point).toList());
    }

    private void interrupted(@Nullable Throwable failure) {
        Path state = resume.state();
        if (failure != null) {
            Invocation.of(spec).say("interrupted, and " + failure.getMessage());
        } else if (state != null) {
            Invocation.of(spec).say("interrupted; add --resume to the same command to go on from " + state);
        }
    }

    /** The run before its first frame. */
    private SavedRun describe(Experiment first, List<Channel> points, int threads, StopRule rule) throws IOException {
        Results results = new RunResults(spec.name(), Invocation.of(spec).arguments(), first, code.sweeps(), points,
                threads, decoders.backend()).results();
        StopOptions.describe(rule, results.run().put("decoders", decoders.specs())
                .put("assumed_ebn0", run.assumedEbN0()).put("master", cluster.master()));
        return RunFile.headerOf(Format.JSON.render(results));
    }

    /** The saved points as this command would start them, for their settings to be compared. */
    private List<Point> restarted(SavedRun saved, Channel.Kind kind) {
        return saved.points().stream().map(Point::channel).filter(channel -> channel.kind() == kind)
                .map(channel -> Point.start(experiment(channel), code.sweeps())).toList();
    }

    /** The points asked for. Where the file has results at others too, all of them, rising. */
    private static List<Channel> order(List<Channel> asked, @Nullable SavedRun saved) {
        List<Channel> all = Stream.concat(asked.stream(),
                saved == null ? Stream.empty() : saved.points().stream().map(Point::channel)).distinct().toList();
        return all.equals(asked) ? asked : all.stream().sorted(Comparator.comparingDouble(Channel::parameter)).toList();
    }

    private Experiment experiment(Channel point) {
        return experiments.computeIfAbsent(point, _ -> run.experiment(code, point, decoders.options()));
    }

    private String workers(int threads) {
        return cluster.master() != null ? "the driver of " + cluster.master()
                : threads + (threads == 1 ? " thread" : " threads");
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
}
