package io.polarlane.cli.commands;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Forks;
import io.polarlane.bench.Row;
import io.polarlane.bench.SpeedMeter;
import io.polarlane.bench.SpeedReport;
import io.polarlane.bench.Timing;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.DecoderChoice;
import io.polarlane.cli.options.ForkOptions;
import io.polarlane.cli.options.HistogramOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.PoolFileOptions;
import io.polarlane.cli.options.RunOptions;
import io.polarlane.cli.options.SpeedOptions;
import io.polarlane.cli.results.BenchRows;
import io.polarlane.cli.results.RunResults;
import io.polarlane.cli.results.RunSize;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "bench", subcommands = {BenchSearchCommand.class, BenchSuiteCommand.class},
        description = "How fast decoders are on the same frames: which is faster, and whether one meets a deadline.",
        footer = {"", "With no options, it compares sorting, tuned selection and pruning on Polar(1024,512) at 2 dB.",
            "With -d, the default points are 2 and 3 dB.",
            "Examples:", "  polarlane bench",
            "  polarlane bench --code pac -N 128 -K 64 --ebn0 2.5 -d scl:L=32 -d pscl:L=32",
            "  polarlane bench --ebn0 2 -d pscl:L=8 --deadline 100us --miss 1e-3 --slowest hard.f32",
            "  polarlane bench --ebn0 2 -d pscl:L=8 --side wide= --side narrow=-XX:MaxVectorSize=16",
            "  polarlane bench --ebn0 2 -d sc --batch 256 --llr-type i8 --save-pool pool.i8",
            "  polarlane bench --ebn0 2 -d pscl:L=32 --rate 20000 --hgrm latency --hlog latency.hlog",
            "  polarlane bench --threads 2 -o bench.json", "  polarlane bench search", "  polarlane bench suite"})
final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;
    @Mixin
    private CodeOptions code;
    @Mixin
    private DecoderChoice decoders;
    @Mixin
    private RunOptions run;
    @Mixin
    private SpeedOptions speed;
    @Mixin
    private ForkOptions forkOptions;
    @Mixin
    private OutputOptions output;
    @Mixin
    private HistogramOptions histograms;
    @Mixin
    private PoolFileOptions poolFiles;

    @Override
    public Integer call() throws IOException {
        boolean firstScreen = decoders.specs().isEmpty() && speed.batch().isEmpty() && speed.rate() == null
                && !speed.hasDeadline() && forkOptions.typed().isEmpty();
        code.defaultTo(1024, 512, "ga:2.5");
        run.defaultTo(firstScreen ? FirstScreen.POINT : "2,3");
        if (decoders.specs().isEmpty()) {
            decoders.defaultTo(FirstScreen.DECODERS.toArray(String[]::new));
            speed.defaultWarmUpTo(FirstScreen.WARM_UP);
        }
        List<DecoderOptions> options = decoders.options();
        List<Channel> points = run.points(code);
        code.checkRoomFor(options);
        Optional<Forks> forks = forkOptions.forks();
        List<String> labels = labels();
        RunSize.check(points.size(), labels, code.profileDigitsPerRow() + BenchRows.DETAIL_BYTES);
        int threads = run.threads(1);
        int batch = speed.batch().orElse(1);
        SpeedMeter plain = speed.meter(threads);
        SpeedMeter meter = firstScreen ? plain.withBatchesToo(FirstScreen.BATCH)
                : forks.isPresent() ? plain : plain.withDeepTails();
        output.check();
        Experiment first = run.experiment(code, points.getFirst(), options);
        poolFiles.check(output, points, labels, batch, speed.llrType());
        histograms.check(output, points, labels, batch);

        RunResults results = new RunResults(spec.name(), Invocation.of(spec).arguments(), first, code.sweeps(), points,
                threads, decoders.backend());
        results.results().run().put("decoders", decoders.specs()).put("seconds", speed.time().toNanos() / 1e9)
                .put("rate", speed.rate()).put("miss", speed.miss());
        BenchTable table = new BenchTable(first, speed, forkOptions.typed());
        for (int i = 0; i < points.size(); i++) {
            Experiment point = i == 0 ? first : run.experiment(code, points.get(i), options);
            List<SpeedReport> sides = measure(meter, forks, point);
            for (SpeedReport side : sides) {
                side.warnings().forEach(Invocation.of(spec)::warn);
                List<Row> rows = BenchRows.of(side);
                results.addRows(point, rows);
                table.add(point, side, rows);
            }
            List<Timing> timings = sides.stream().flatMap(side -> side.timings().stream()).toList();
            histograms.add(point.channel(), labels, batch, timings);
            poolFiles.write(point, sides.getFirst().counts().getFirst().frames(), timings, meter);
        }
        if (firstScreen) {
            table.layOutFirstScreen(results.results());
        } else {
            table.layOut(results.results());
            results.noteSettings();
            table.close(results.results());
        }
        output.write(results.results());
        histograms.writeLog();
        return 0;
    }

    /** A report for each side, or just one. */
    private List<SpeedReport> measure(SpeedMeter meter, Optional<Forks> forks, Experiment point) {
        try (Progress progress = new Progress(spec, point.channel().toString())) {
            return forks.isEmpty() ? List.of(meter.run(point, decoders.specs(), progress::update))
                    : forks.get().run(List.of(new Forks.Work(meter, point, decoders.specs())), progress::update);
        }
    }

    /** What tells the rows of a point apart, for the names of their files. */
    private List<String> labels() {
        List<String> labels = decoders.specs().stream().map(DecoderOptions::label).toList();
        return forkOptions.typed().isEmpty() ? labels : forkOptions.sides().stream()
                .flatMap(side -> labels.stream().map(label -> side.name() + ":" + label)).toList();
    }
}
