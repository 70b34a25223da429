package io.polarlane.cli.commands;

import static java.util.stream.Collectors.joining;

import io.polarlane.Llrs;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Row;
import io.polarlane.bench.SpeedReport;
import io.polarlane.cli.options.SpeedOptions;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.RunResults;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The tables of {@code bench} and their legend, which a newcomer must be able to read without the docs. */
final class BenchTable {
    private static final List<String> PERCENTILES = List.of("p50", "p99", "p99.9", "p99.99", "p99.999");
    /** As many as fit the page, both raw and own. */
    private static final int MOST_PERCENTILES = 4;

    private final Experiment first;
    private final SpeedOptions speed;
    /** Each as NAME=WHAT. */
    private final List<String> sides;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, String> poolSizes = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> answers = new ArrayList<>();

    BenchTable(Experiment first, SpeedOptions speed, List<String> sides) {
        this.first = first;
        this.speed = speed;
        this.sides = sides;
    }

    /** Takes a report, with the rows that were made of it. */
    void add(Experiment point, SpeedReport report, List<Row> itsRows) {
        itsRows.forEach(BenchTable::showSpread);
        itsRows.forEach(BenchTable::showStalls);
        rows.addAll(itsRows);
        poolSizes.put(point.channel().toString(), String.valueOf(itsRows.getFirst().get("frames")));
        notes.addAll(report.notes());
        answers.addAll(report.answers());
    }

    void layOutFirstScreen(Findings results) {
        results.heading(framesHeading());
        FirstScreen.layOut(results, first.channel(), rows);
        if (rows.getFirst().get("p999_us") == null) {
            results.note(notes.iterator().next());
        }
    }

    void layOut(Findings results) {
        results.heading(framesHeading()).heading(callsHeading());
        for (int side = 0; side < sides.size(); side++) {
            Object bits = rows.get(side * first.decoders().size()).get("vector_bits");
            results.heading("Side     " + sides.get(side).replaceFirst("=$", ", as this JVM") + "; "
                    + (Integer.valueOf(0).equals(bits) ? "scalar kernels" : "vectors of " + bits + " bits"));
        }
        naming(results).column("frame_errors", "frame\nerrors", "%d");
        if (sides.isEmpty()) {
            results.column("extra_errors", "extra\nerrors", "%d").column("spared_errors", "spared\nerrors", "%d");
        }
        results.column("sorts", "sorts/\nframe", "%.2f").column("mbps", "Mb/s", "%.2f")
                .column("cpu_us", "us a\nframe", "%.2f").column("speedup", "speed\n-up", "%.2fx")
                .column("speedup_low", "its\nspread", "%s").column("verdict", "verdict", "%-s");
        results.table(latencies());
        if (rows.getFirst().withDetails().containsKey("phases")) {
            results.table(phases());
        }
        if (rows.getFirst().get("deadline_us") != null) {
            results.table(deadlines());
        }
        results.note("Own times are each call's least over its repeats: what the decoder itself needs. Raw times"
                + (speed.rate() == null ? "" : " count from when a call was due, and")
                + " include the machine's stalls, as Mb/s does. The time a frame and the speed-up leave them out.");
        if (rows.stream().anyMatch(row -> row.get("verdict") != null)) {
            results.note(comparisons());
        }
        notes.forEach(results::note);
    }

    /** The answers on a deadline come last, where the eye rests. */
    void close(Findings results) {
        if (!answers.isEmpty()) {
            results.note("");
            answers.forEach(results::note);
        }
    }

    private String framesHeading() {
        boolean onePool = poolSizes.values().stream().distinct().count() == 1;
        return RunResults.framesHeading(first.channel(), first.seed()) + "; " + (onePool
                ? rows.getFirst().get("frames") + " at each point"
                : String.join(", ", poolSizes.values()) + " at the points in turn") + ", the same for every decoder";
    }

    private String callsHeading() {
        int batch = speed.batch().orElse(1);
        Double rate = speed.rate();
        return "Calls    " + (batch == 1 ? "one frame" : batch + " frames") + " of "
                + speed.llrType().name().toLowerCase(Locale.ROOT) + " LLRs"
                + (speed.llrType() == Llrs.Type.F32 ? "" : ", in steps of " + rows.getFirst().get("llr_scale") + " nat")
                + (rate == null ? ", back to back" : "; " + BigDecimal.valueOf(rate).stripTrailingZeros()
                        .toPlainString() + " frames arrive a second");
    }

    private Findings latencies() {
        Findings table = table("The microseconds within which that percentage of calls was done:");
        List<String> known = new ArrayList<>(PERCENTILES.stream()
                .filter(name -> rows.stream().anyMatch(row -> row.get(key(name)) != null)).toList());
        if (known.size() > MOST_PERCENTILES) {
            known.remove("p99");
        }
        known.forEach(name -> table.column("own_" + key(name), "own\n" + name, "%.1f"));
        table.column("own_max_us", "own\nmax", "%.1f");
        known.forEach(name -> table.column(key(name), "raw\n" + name, "%.1f"));
        return table.column("stalled_share", "stalled", "%s");
    }

    private Findings phases() {
        Findings table = table("The microseconds a frame that each phase took, by its share of the samples:");
        Set<String> names = new LinkedHashSet<>();
        for (Row row : rows) {
            if (row.withDetails().get("phases") instanceof Map<?, ?> shares && row.get("cpu_us") instanceof Double us) {
                shares.forEach((phase, share) -> {
                    names.add(String.valueOf(phase));
                    row.show(String.valueOf(phase), String.format(Locale.ROOT, "%.2f", us * (Double) share));
                });
            }
        }
        names.forEach(name -> table.column(name, name.replace('_', ' '), "%s"));
        return table;
    }

    private Findings deadlines() {
        Findings table = table("The share of calls that missed the deadline:").column("own_miss_share", "own", "%.1e")
                .column("miss_share", "raw", "%.1e").column("miss_low", "from", "%.1e")
                .column("miss_high", "to", "%.1e");
        if (rows.getFirst().get("max_rate") != null) {
            table.column("own_max_rate", "own highest\nframes/s", "%.0f")
                    .column("max_rate", "raw highest\nframes/s", "%.0f");
        }
        return table;
    }

    private Findings table(String heading) {
        Findings table = new Findings().heading(heading);
        RunResults.pointColumn(table, first.channel().kind().hasEbN0());
        rows.forEach(table::add);
        return naming(table);
    }

    private Findings naming(Findings table) {
        return (sides.isEmpty() ? table : table.column("side", "side", "%-s")).column("decoder", "decoder", "%-s");
    }

    /** Names both sides of every speed-up, and says what its spread is. */
    private String comparisons() {
        Object forks = rows.getFirst().get("forks");
        String spread = Integer.valueOf(1).equals(forks) ? "the middle 80% of the rounds"
                : "the 95% interval over " + forks + " launches";
        if (!sides.isEmpty()) {
            return "A speed-up is over the same decoder on side " + rows.getFirst().get("side") + ". Its spread is "
                    + spread + ", with a margin.";
        }
        List<Row> compared = rows.stream().limit(first.decoders().size()).filter(row -> row.get("verdict") != null)
                .toList();
        return compared.stream().map(row -> row.get("baseline")).distinct().map(base -> base + " is the base of "
                + compared.stream().filter(row -> String.valueOf(base).equals(row.get("baseline")))
                        .map(row -> String.valueOf(row.get("decoder"))).collect(joining(", "))).collect(joining("; "))
                + ". A spread is " + spread + ", with a margin. Extra errors are frames lost that the base decoded, and"
                + " spared errors the reverse.";
    }

    private static String key(String percentile) {
        return percentile.replace(".", "") + "_us";
    }

    private static void showStalls(Row row) {
        if (row.get("stalled_share") instanceof Double share) {
            row.show("stalled_share", String.format(Locale.ROOT, "%.1f%%", 100 * share));
        }
    }

    /** The spread takes the column of its lower end, and a ratio that is unclear gets a question mark. */
    private static void showSpread(Row row) {
        if (row.get("verdict") == null) {
            row.show("speedup_low", "-").show("verdict", "base");
            return;
        }
        if (row.get("speedup_low") instanceof Double low && row.get("speedup_high") instanceof Double high) {
            String digits = low < 10 ? "%.2f" : low < 100 ? "%.1f" : "%.0f";
            row.show("speedup_low", String.format(Locale.ROOT, digits + "-" + digits, low, high));
        }
        if ("unclear".equals(row.get("verdict")) && row.get("speedup") instanceof Double ratio) {
            row.show("speedup", String.format(Locale.ROOT, "%.2f?", ratio));
        }
    }
}
