package io.polarlane.cli.commands;

import io.polarlane.BlindSearch;
import io.polarlane.Code;
import io.polarlane.Pdcch;
import io.polarlane.SearchSpace;
import io.polarlane.bench.Row;
import io.polarlane.bench.SlotPool;
import io.polarlane.bench.SpeedMeter;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.Quantities;
import io.polarlane.cli.options.SearchOptions;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Machine;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "search", description = {"The time of a slot's blind search, against the decoder on every candidate.",
    "Each slot has two DCIs, and noise elsewhere. The defaults are --cces 32 and -K 39,57."},
        footer = {"", "Examples:", "  polarlane bench search", "  polarlane bench search --level 8 --esn0 -6.7",
            "  polarlane bench search --rbs 96 --symbols 2 --bundle 2 --interleaver-size 3"})
final class BenchSearchCommand implements Callable<Integer> {
    private static final int CCE_BITS = 108;
    private static final int SENT_FOR_ANY = 0xFFFF;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SearchOptions options;

    @Option(names = "--level", paramLabel = "L", description = "The aggregation level of the DCIs (default: 4).")
    private int level = 4;

    @Option(names = "--esn0", paramLabel = "DB",
            description = "Es/N0 of a QPSK symbol (default: -3.5, where scl:L=8 misses 1%% of the default DCIs).")
    private double esn0 = -3.5;

    @Option(names = "--frames", paramLabel = "N", description = "Distinct slots (default: 4000).")
    private int frames = 4000;

    @Option(names = "--seconds", paramLabel = "TIME", description = "Time for each search (default: 3).")
    private String seconds = "3";

    @Option(names = "--warmup", paramLabel = "TIME", description = "The longest wait for a steady speed (default: 20).")
    private String warmUp = "20";

    @Option(names = "--seed", paramLabel = "SEED", description = "Chooses the slots (default: 1).")
    private long seed = 1;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        options.defaultTo(32, 39, 57);
        SpeedMeter meter = new SpeedMeter().withTime(Quantities.time("--seconds", seconds))
                .withMaxWarmUp(warmUp.equals("0") ? Duration.ZERO : Quantities.time("--warmup", warmUp));
        output.check();
        Map<String, Supplier<BlindSearch>> searches = new LinkedHashMap<>();
        searches.put("exhaustive", () -> options.search(true));
        searches.put("search", () -> options.search(false));
        Findings results = options.results("bench search", Invocation.of(spec).arguments())
                .heading("DCIs of level " + level + " at Es/N0 = " + esn0 + " dB; " + Machine.cpu())
                .column("search", "", "%-s").column("mean_us", "mean\nus", "%.1f").column("p50_us", "p50\nus", "%.1f")
                .column("p999_us", "p99.9\nus", "%.1f").column("speedup", "speed-up", "%.1f")
                .column("lists", "lists\na slot", "%.1f").column("dcis", "DCIs", "%d").column("misses", "missed", "%d")
                .column("false_alarms", "false", "%d").note("A slot lasts 500 us at 30 kHz.");
        Machine.describe(options.decoder().backend(),
                results.run().put("level", level).put("esn0", esn0).put("seed", seed).put("slot_us", 500));
        try (Progress progress = new Progress(spec, "search")) {
            List<Row> rows = pool().time(meter, searches, progress::update);
            rows.forEach(results::add);
            rows.stream().map(row -> row.get("note")).filter(Objects::nonNull).distinct()
                    .forEach(note -> results.note(String.valueOf(note)));
        }
        output.write(results);
        return 0;
    }

    private SlotPool pool() {
        SearchSpace space = options.space();
        // Refuses a level that there is not, before its length is taken for an E.
        space.firstCces(level, 0);
        Pdcch pdcch = options.pdcch();
        List<Code> codes = options.sizes().stream().map(size -> Code.nrDci(level * CCE_BITS, size, pdcch)).toList();
        return new SlotPool(space, codes, pdcch.rntis().isEmpty() ? SENT_FOR_ANY : pdcch.rntis().getFirst(), esn0,
                frames, seed);
    }
}
