package io.polarlane.cli.runs;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Counts;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.Modem;
import io.polarlane.bench.Row;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.RunResults;
import io.polarlane.cli.results.RunSize;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a simulation out as results, for {@code simulate} and {@code merge}. Thread-safe. */
public final class SimulationResults {
    private static final int PAGE_WIDTH = 100;
    /** The columns that every table has, from the point to the interval, without the decoder; with their gaps. */
    private static final int FIXED_WIDTH = 48;
    private static final int ES_N0_WIDTH = 7;
    private static final int SHORT_SPEC = "pscl:L=32".length();
    private static final Column STACK = new Column("stack_size", "stack\nsize", "%6.1f", 6);
    private static final Column ML = new Column(Counts.ML_ERRORS, "ML\nerrors", "%d", 6);

    private record Column(String key, String title, String pattern, int width) {}

    private record PointRows(CurvePoint point, List<Row> rows) {}

    private final Map<Channel, PointRows> laidOut = new ConcurrentHashMap<>();
    private final List<String> headings;
    private final RunSetup setup;
    private final List<String> specs;
    private final List<Optional<DecoderOptions>> decoders;
    private final boolean hasSignal;
    private final boolean showsEsN0;
    private final List<Column> columns;
    private final boolean crowded;

    /** The layout of every state of {@code run}. {@code origin} says, in lines above the table, where it ran. */
    public SimulationResults(SavedRun run, List<String> origin) {
        headings = origin;
        setup = run.setup();
        specs = setup.decoders().stream().map(DecoderOptions::label).toList();
        decoders = setup.decoders().stream().map(SavedSpec::parse).toList();
        hasSignal = setup.channel().kind().hasSignal();
        showsEsN0 = run.plan().byEsN0() || !setup.channel().modem().equals(Modem.BPSK);
        columns = optionalColumns();
        int forStack = anyNeedsEbN0() ? STACK.width() + 1 : 0;
        crowded = width(columns, specs::get) + forStack > PAGE_WIDTH;
    }

    /** Everything, with the notes below the table. */
    public Findings all(SavedRun run) {
        Findings results = rows(run);
        if (!run.points().stream().allMatch(CurvePoint::complete)) {
            results.note("*: this point is unfinished.");
        }
        if (hasSignal && specs.size() > 1) {
            results.note("extra: frames lost that the baseline (the first scl of the same L, else the first decoder)"
                    + " decoded. spared: the reverse.");
        }
        Set<String> filledIn = new LinkedHashSet<>();
        for (CurvePoint point : run.points()) {
            for (int i = 0; i < specs.size(); i++) {
                String inForce = Differences.withoutBackend(point.scores().get(i).settings());
                String asked = decoders.get(i).map(DecoderOptions::toString).orElse(specs.get(i));
                if (!inForce.equals(Differences.withoutBackend(asked))) {
                    filledIn.add(specs.get(i) + " is " + RunSize.brief(inForce)
                            + decoders.get(i).filter(DecoderOptions::needsEbN0).map(_ -> " at " + point.channel())
                                    .orElse(""));
                }
            }
        }
        RunResults.noteSettings(results, filledIn);
        return results;
    }

    /** Without the notes, so that more rows can be printed below. */
    public Findings rows(SavedRun run) {
        Findings results = new Findings().heading(RunResults.codeHeading(setup.codeName()));
        run.describe(results.run());
        headings.forEach(results::heading);
        results.heading(RunResults.framesHeading(setup.channel(), setup.seed())
                + run.plan().shard().map(shard -> ", shard " + shard).orElse(""));
        for (int i = 0; i < specs.size(); i++) {
            if (!label(i).equals(specs.get(i))) {
                results.heading("Decoder  " + label(i) + " is " + specs.get(i));
            }
        }
        if (showsEsN0) {
            results.column("esn0", "Es/N0\n(dB)", "%6.2f");
        }
        RunResults.pointColumn(results, setup.channel().kind().hasEbN0());
        results.column("decoder", "decoder", "%-s").column("frames", "frames", "%8d")
                .column("frame_errors", hasSignal ? "frame\nerrors" : "false\nalarms", "%d")
                .column("fer", hasSignal ? "FER" : "rate", "%.2e").column("interval", "95% interval", "%s");
        List<Column> shown = new ArrayList<>(columns);
        run.points().stream().limit(1).flatMap(this::furtherColumns).forEach(column -> {
            shown.add(column);
            if (width(shown, this::label) > PAGE_WIDTH && !column.key().equals(STACK.key())) {
                shown.removeLast();
            }
        });
        shown.forEach(column -> results.column(column.key(), column.title(), column.pattern()));
        run.points().forEach(point -> rowsOf(point, run.profiles().get(point.channel())).forEach(results::add));
        return results;
    }

    /** A long sweep is laid out again and again, and the confidence intervals take time. */
    private List<Row> rowsOf(CurvePoint point, @Nullable String profile) {
        return laidOut.compute(point.channel(), (_, old) -> old != null && old.point().equals(point) ? old
                : new PointRows(point, shown(point, profile))).rows();
    }

    /** Rows are printed as their points end, so each column is as wide from the start as it is likely to get. */
    private List<Column> optionalColumns() {
        List<Column> shown = new ArrayList<>();
        if (hasSignal) {
            shown.add(new Column("ber", "BER", "%.1e", 7));
        }
        if (hasSignal && (setup.code().rejectsNoise() || anyNeedsEbN0())) {
            shown.add(new Column("failures", "failed", "%d", 6));
        }
        if (hasSignal && specs.size() > 1) {
            shown.add(new Column("extra_errors", "extra", "%d", 5));
            shown.add(new Column("spared_errors", "spared", "%d", 6));
        }
        if (decoders.stream().anyMatch(decoder -> decoder.isEmpty() || decoder.get().listSize() > 1)) {
            shown.add(new Column("sorts", "sorts/\nframe", "%.2f", 6));
        }
        shown.add(new Column("fg_ops", "f,g ops\n/frame", "%.0f", 7));
        return shown;
    }

    private boolean anyNeedsEbN0() {
        return decoders.stream().flatMap(Optional::stream).anyMatch(DecoderOptions::needsEbN0);
    }

    /** What only some decoders count, in the order in which it gets the page's remaining room. */
    private Stream<Column> furtherColumns(CurvePoint point) {
        Stream<Column> counters = point.scores().stream().flatMap(score -> score.counts().ownCounters().stream())
                .distinct().map(name -> new Column(name, name.replace('_', '\n'), "%7.4f", 7));
        boolean stacks = point.scores().stream().anyMatch(score -> score.counts().tally().stackEntries() > 0);
        return Stream.of(Stream.of(STACK).filter(_ -> stacks), counters, Stream.of(ML).filter(_ -> hasSignal))
                .flatMap(Function.identity());
    }

    private int width(List<Column> optional, IntFunction<String> labels) {
        return FIXED_WIDTH + (showsEsN0 ? ES_N0_WIDTH : 0)
                + IntStream.range(0, specs.size()).map(i -> labels.apply(i).length()).max().orElseThrow()
                + optional.stream().mapToInt(column -> column.width() + 1).sum();
    }

    /** Where the specs would push the table off the page, the long ones are numbered, and spelt out above it. */
    private String label(int decoder) {
        String spec = specs.get(decoder);
        return crowded && spec.length() > SHORT_SPEC ? spec.replaceFirst(":.*", "") + "#" + (decoder + 1) : spec;
    }

    private List<Row> shown(CurvePoint point, @Nullable String profile) {
        List<Row> rows = point.rows(setup.code(), specs);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i).show("decoder", label(i))
                    .show("frames", String.format(Locale.ROOT, "%8s", (point.complete() ? "" : "*") + point.frames()));
            if (row.get("fer_low") instanceof Double low && row.get("fer_high") instanceof Double high) {
                row.show("interval", String.format(Locale.ROOT, "%.1e..%.1e", low, high));
            }
            if (point.scores().get(i).baseline() == i) {
                row.show("extra_errors", "base").show("spared_errors", "base");
            }
            if (profile != null) {
                row.detail("profile", profile);
            }
        }
        return rows;
    }
}
