package io.polarlane.cli.commands;

import io.polarlane.bench.Channel;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FrameRunner;
import io.polarlane.bench.Row;
import io.polarlane.bench.Shard;
import io.polarlane.bench.Simulation;
import io.polarlane.bench.StopRule;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.DecoderChoice;
import io.polarlane.cli.options.ErrorFrameOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.ResumeOptions;
import io.polarlane.cli.options.RunOptions;
import io.polarlane.cli.options.RunStore;
import io.polarlane.cli.options.StopOptions;
import io.polarlane.cli.remote.ClusterOptions;
import io.polarlane.cli.results.Machine;
import io.polarlane.cli.results.RunResults;
import io.polarlane.cli.results.RunSize;
import io.polarlane.cli.runs.Autosave;
import io.polarlane.cli.runs.Resumption;
import io.polarlane.cli.runs.RunPlan;
import io.polarlane.cli.runs.RunSetup;
import io.polarlane.cli.runs.SavedRun;
import io.polarlane.cli.runs.SimulationResults;
import io.polarlane.cli.runs.TargetResults;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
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
            "  polarlane simulate --code nr-bch --modulation qpsk --target-fer 0.01",
            "  polarlane simulate -N 1024 -K 512 --profile bec:0.35 --channel bec:0.35 -d sc",
            "  polarlane simulate -N 128 -K 40 --crc 11 --noise-only -d scl:L=8"})
final class SimulateCommand implements Callable<Integer> {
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

    @Option(names = "--target-fer", paramLabel = "P", description = "Find each decoder's Eb/N0 at this FER, with a 95%%"
            + " interval that --errors narrows. --ebn0 (default: 0) is where the search begins.")
    private @Nullable Double targetFer;

    /** Designing a code can take seconds, so each point's is kept. Ctrl-C reads them from another thread. */
    private final Map<Channel, Experiment> experiments = new ConcurrentHashMap<>();
    private final Map<Channel, String> profiles = new ConcurrentHashMap<>();
    /** The run that is resumed. */
    private @Nullable SavedRun saved;

    @Override
    public Integer call() throws IOException {
        decoders.defaultTo("pscl:L=8");
        StopRule rule = stop.rule(Simulation.DEFAULT_STOP.errors());
        if (targetFer != null) {
            search(targetFer, rule);
            return 0;
        }
        RunStore store = resume.open(output);
        saved = store.saved();
        if (saved != null && run.lacksEbN0() && !noiseOnly) {
            throw new IllegalArgumentException(
                    "--resume needs the run's options again; they were: " + String.join(" ", saved.arguments()));
        }
        List<Channel> asked = points();
        RunPlan plan = new RunPlan(
                asked, run.byEsN0(), rule, resume.part(rule, stop.isExact()), errorFrames.file());
        store.check();
        SavedRun start = store.joined(describe(plan), this::experiment);
        RunSize.check(start.plan().points().size(), decoders.specs(), code.profileDigitsPerRow());
        Experiment first = experiment(asked.getFirst());
        errorFrames.check(output, saved, start, first);
        Simulation simulation = new Simulation(decoders.specs(), this::experiment).stop(rule)
                .shard(start.plan().shard().orElse(Shard.WHOLE)).keepErrorFrames(errorFrames.framesToKeep(start));
        // Making the decoders refuses a bad one before anything is announced or connected.
        first.newDecoders();
        try (FrameRunner runner = cluster.runner(spec, run.assumedEbN0(), threads())) {
            store.announce(plan);
            sweep(simulation.runner(runner), start, asked, store);
        }
        return 0;
    }

    /** The saved points that were not {@code asked} for stay as they are. */
    private void sweep(Simulation simulation, SavedRun start, List<Channel> asked, RunStore store) throws IOException {
        // Higher limits make saved points unfinished again, and the file must say so before their turn comes.
        SavedRun reopened = new SavedRun(start.origin(), start.setup(), start.plan(), start.points().stream()
                .map(point -> asked.contains(point.channel()) ? point.marked(simulation.isDone(point)) : point)
                .toList(), profiles);
        SimulationResults layout = new SimulationResults(start, machineHeadings());
        Autosave autosave = new Autosave(reopened, (now, last) -> {
            store.save(layout.all(now));
            if (last) {
                errorFrames.write(now, this::experiment);
            }
        }, failure -> interrupted(store.state(), failure));
        List<Channel> order = start.plan().points();
        long pointsPerPrint =
                Math.ceilDiv((long) order.size() * order.size() * decoders.specs().size(), MAX_ROWS_LAID_OUT);
        List<CurvePoint> ended = new ArrayList<>();
        try (autosave) {
            for (Channel channel : order) {
                CurvePoint from = start.at(channel).orElseGet(() -> CurvePoint.start(experiment(channel)));
                ended.add(asked.contains(channel) ? finish(simulation, from, start.plan(), autosave) : from);
                if (ended.size() % pointsPerPrint == 0) {
                    output.show(layout.rows(reopened.with(ended)));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // Even if the disk is full, the counts are not lost.
            output.show(layout.all(autosave.latest()));
            throw e;
        }
        if (store.state() == null) {
            output.write(layout.all(autosave.latest()));
        } else {
            output.show(layout.all(autosave.latest()));
        }
    }

    private CurvePoint finish(Simulation simulation, CurvePoint from, RunPlan plan, Autosave autosave) {
        CurvePoint point;
        try (PointProgress progress = new PointProgress(spec)) {
            point = simulation.observer(Duration.ZERO, (now, done) -> {
                autosave.update(now);
                progress.update(now, done);
            }).resume(from);
        }
        long errors = plan.shard().orElse(Shard.WHOLE).share(plan.limits()).errors();
        if (!stop.isExact() && point.fewestErrors() < errors) {
            Invocation.of(spec).warn(from.channel() + " ended after " + point.frames() + " frames, short of " + errors
                    + " errors; raise --max-frames or --max-time for a narrower interval");
        }
        return point;
    }

    private void search(double fer, StopRule rule) throws IOException {
        if (resume.given() || errorFrames.file() != null || noiseOnly || output.isAff3ct()) {
            throw new IllegalArgumentException("--target-fer gives no curve, so it cannot go with --resume, --shard,"
                    + " --save-errors, --noise-only or --format aff3ct; leave that out");
        }
        run.defaultTo("0");
        List<Channel> starts = points();
        if (starts.size() > 1) {
            throw new IllegalArgumentException("--target-fer chooses its own points; give only the one to begin at");
        }
        output.check();
        SavedRun described = describe(new RunPlan(starts, false, rule, new RunPlan.Whole(), null));
        List<Row> rows;
        try (FrameRunner runner = cluster.runner(spec, run.assumedEbN0(), threads());
                PointProgress progress = new PointProgress(spec)) {
            rows = new Simulation(decoders.specs(), this::experiment).stop(rule).runner(runner)
                    .observer(Duration.ZERO, progress).findEbN0(fer, starts.getFirst());
        }
        output.write(TargetResults.of(described, machineHeadings(), fer, rows));
    }

    private void interrupted(@Nullable Path state, @Nullable Throwable failure) {
        if (failure != null) {
            Invocation.of(spec).say("interrupted, and " + failure.getMessage());
        } else if (state != null) {
            Invocation.of(spec).say("interrupted; add --resume to the same command to go on from " + state);
        }
    }

    /** The run before its first frame. What is too large is refused before the code is designed. */
    private SavedRun describe(RunPlan plan) {
        code.checkRoomFor(decoders.options());
        RunSize.check(plan.points().size(), decoders.specs(), code.profileDigitsPerRow());
        int threads = threads();
        Experiment first = experiment(plan.points().getFirst());
        Row origin = new RunResults(spec.name(), Invocation.of(spec).arguments(), first, code.sweeps(), plan.points(),
                threads, decoders.backend()).results().run().put("master", cluster.master());
        RunSetup setup = new RunSetup(code.code(0.0), String.valueOf(origin.get("code")), code.sweeps(), run.seed(),
                first.channel().at(0), decoders.specs(), run.assumedEbN0());
        return new SavedRun(origin.values(), setup, plan, List.of(), Map.of());
    }

    private Experiment experiment(Channel point) {
        return experiments.computeIfAbsent(point, _ -> {
            // A saved point has only the name of a custom channel.
            Channel channel = point.custom() == null ? point : points().getFirst().at(point.parameter());
            Experiment asked = run.experiment(code, channel, decoders.options());
            Experiment experiment = saved == null ? asked : Resumption.asSaved(saved, decoders.specs(), asked);
            if (code.sweeps()) {
                profiles.put(point, experiment.code().profileHex());
            }
            return experiment;
        });
    }

    private int threads() {
        return run.threads(Machine.cores());
    }

    private List<String> machineHeadings() {
        return RunResults.machineHeadings(cluster.master() != null ? "the driver of " + cluster.master()
                : threads() + (threads() == 1 ? " thread" : " threads"), decoders.backend());
    }

    private List<Channel> points() {
        if (!noiseOnly) {
            return run.points(code);
        }
        if (run.kind() != Channel.Kind.AWGN) {
            throw new IllegalArgumentException("--noise-only feeds Gaussian noise; leave out --channel");
        }
        run.defaultTo("0");
        return run.points(code).stream()
                .map(point -> new Channel(Channel.Kind.NOISE, point.parameter(), point.modem(), point.generator()))
                .toList();
    }
}
