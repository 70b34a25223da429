package io.polarlane.cli.compare;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Forks;
import io.polarlane.bench.Row;
import io.polarlane.bench.SpeedMeter;
import io.polarlane.bench.SpeedReport;
import io.polarlane.cli.results.BenchRows;
import io.polarlane.cli.results.CpuRate;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Machine;
import io.polarlane.cli.results.RunResults;
import io.polarlane.cli.results.Version;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** A fixed set of work, so that the runs of any two machines or releases can be compared. */
public final class Suite {
    /** It rises with any change to {@link #ITEMS} or to how they are timed. */
    static final int VERSION = 1;

    private static final String LONG = "polar:N=1024,K=512,profile=ga:2.5";
    /** Each has a point of its own, and so its own charts. Those on one code follow each other, and share a warm-up. */
    static final List<Item> ITEMS = List.of(
            new Item(LONG, 2, 1, 3072, List.of("scl:L=8", "scl:L=8,select=sort", "pscl:L=8", "scl:L=32", "pscl:L=32")),
            new Item(LONG, 2.5, 256, 8192, List.of("pscl:L=8", "ascl:L=32", "sc")),
            new Item("pac:N=128,K=64,profile=rm", 3, 1, 8192, List.of("scl:L=32", "pscl:L=32")),
            new Item("nr-dci:E=216,K=40,rnti=17921", 3.5, 1, 8192, List.of("scl:L=8", "pscl:L=8")));

    private static final long SEED = 1;
    private static final SpeedMeter METER =
            new SpeedMeter().withTime(Duration.ofSeconds(2)).withMaxWarmUp(Duration.ofSeconds(15));

    /** Decoders that take turns on the same frames, in calls of {@code batch} frames. */
    record Item(String code, double ebn0, int batch, int frames, List<String> decoders) {
        Forks.Work work(SpeedMeter meter) {
            return new Forks.Work(meter.withBatch(batch).withFrames(frames), new Experiment(Code.parse(code),
                    Channel.awgn(ebn0), SEED, decoders.stream().map(DecoderOptions::parse).toList()), decoders);
        }
    }

    private final List<Forks.Work> works;

    /** {@code cpus} are those that the timed thread is pinned to, if any. */
    public Suite(List<Integer> cpus) {
        this(ITEMS, cpus.isEmpty() ? METER : METER.withCpus(cpus));
    }

    Suite(List<Item> items, SpeedMeter meter) {
        works = items.stream().map(item -> item.work(meter)).toList();
    }

    /** Does all the work in each of {@code forks} fresh JVMs. {@code arguments} is the command line, for the record. */
    public Findings run(int forks, List<String> arguments, DoubleConsumer progress, Consumer<String> warn) {
        Forks jvms = new Forks(forks);
        long clock = CpuRate.megahertz();
        Findings results = new Findings().heading("Suite    version " + VERSION + ", in " + forks
                + (forks == 1 ? " fresh JVM" : " fresh JVMs"));
        Machine.describe(Backend.AUTO, results.run().put("version", Version.number()).put("command", "bench suite")
                .put("arguments", arguments).put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("suite", VERSION).put("seed", SEED).put("threads", 1).put("forks", forks)).put("clock_mhz", clock);
        RunResults.machineHeadings(clock + " MHz as measured; 1 thread", Backend.AUTO).forEach(results::heading);
        List<SpeedReport> reports = jvms.run(works, progress);
        for (int i = 0; i < works.size(); i++) {
            reports.get(i).warnings().forEach(warn);
            for (Row row : BenchRows.of(reports.get(i))) {
                results.add(described(row, works.get(i).point().code(), clock));
            }
        }
        return results.column("code", "code", "%-s").column("ebn0", "Eb/N0\n(dB)", "%s")
                .column("decoder", "decoder", "%-s").column("batch", "batch", "%d")
                .column("cpu_us", "us a\nframe", "%.2f").column("cycles_per_bit", "cycles\na bit", "%.1f")
                .column("own_p99_us", "own p99\n(us)", "%.1f").column("own_p999_us", "own p99.9\n(us)", "%.1f")
                .note("Times leave the machine's stalls out. Cycles are for each payload bit, at the measured clock."
                        + " Save a run with -o FILE.json, and give two such files to compare.");
    }

    private static Row described(Row row, Code code, long megahertz) {
        String name = code.toString();
        return row.append("code", name).show("code", name.substring(0, name.indexOf(')') + 1))
                .append("cycles_per_bit",
                        row.get("cpu_us") instanceof Double micros ? micros * megahertz / code.payloadLength() : null)
                .detail("code_spec", code.spec());
    }
}
