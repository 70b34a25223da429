package io.polarlane.cli.compare;

import io.polarlane.bench.Row;
import io.polarlane.bench.Verdict;
import io.polarlane.cli.compare.SavedBench.Entry;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The speed of a saved run B over that of a saved run A, for all the work that both timed. */
public final class Comparison {
    private record Pair(Entry a, Entry b, Ratio ratio) {}

    private final SavedBench a;
    private final SavedBench b;
    private final List<Pair> pairs = new ArrayList<>();

    /** Refuses runs that have no work in common. */
    public Comparison(SavedBench a, SavedBench b) {
        this.a = a;
        this.b = b;
        Ratio.Noise noise = Ratio.Noise.of(a.speeds(), b.speeds());
        Map<List<Object>, List<Entry>> open = b.entries.stream()
                .collect(Collectors.groupingBy(entry -> entry.work().key(), Collectors.toCollection(ArrayList::new)));
        for (Entry first : a.entries) {
            List<Entry> candidates = open.getOrDefault(first.work().key(), new ArrayList<>());
            candidates.stream().filter(entry -> entry.work().agreesWith(first.work())).findFirst().ifPresent(second -> {
                candidates.remove(second);
                pairs.add(new Pair(first, second, Ratio.of(first.speed(), second.speed(), noise)));
            });
        }
        if (pairs.isEmpty()) {
            throw new IllegalArgumentException(a.name + " and " + b.name + " have no work in common: one begins with '"
                    + Echo.of(a.entries.getFirst().work().toString()) + "', the other with '"
                    + Echo.of(b.entries.getFirst().work().toString()) + "'; time the same code, decoders, points,"
                    + " --batch and --llr-type in both, as bench suite does");
        }
    }

    /** The work at which B is surely slower, and has lost more than this share of A's speed. */
    public List<String> slowerBy(double share) {
        return pairs.stream()
                .filter(pair -> pair.ratio().verdict() == Verdict.SLOWER && pair.ratio().value() < 1 - share)
                .map(pair -> pair.a().work().toString()).toList();
    }

    /** How many rows leave open whether B has lost more than this share. */
    public long undecided(double share) {
        return pairs.stream().map(Pair::ratio)
                .filter(ratio -> ratio.verdict() == Verdict.UNCLEAR && ratio.low() < 1 - share).count();
    }

    /** What could not be compared. */
    public List<String> warnings() {
        return Stream.of(a, b).filter(run -> run.entries.size() > pairs.size())
                .map(run -> (run.entries.size() - pairs.size()) + " of the " + run.entries.size() + " rows of "
                        + run.name + " have no match in the other run, and are left out").toList();
    }

    /** {@code arguments} is the command line, for the record. */
    public Findings results(List<String> arguments) {
        List<Difference> differences = Difference.between(a.run, b.run);
        Findings results = new Findings().heading(finding()).heading("").heading("A        " + origin(a))
                .heading("B        " + origin(b));
        results.run().put("version", Version.number()).put("command", "compare").put("arguments", arguments)
                .put("a", a.name).put("b", b.name).detail("differences", differences.stream()
                        .map(each -> new Row().put("key", each.key()).put("a", each.a()).put("b", each.b()).values())
                        .toList());
        differences.forEach(difference -> results.heading("Differs  " + difference));
        if (differences.isEmpty()) {
            results.heading("Differs  " + (a.run.has("cpu") && b.run.has("cpu")
                    ? "in nothing that the files record" : "not known: only JSON records the machine"));
        }
        layOut(results);
        pairs.stream().map(Comparison::row).forEach(results::add);
        results.note("B over A: B's speed over A's, from the time that one thread takes for a frame. The interval also"
                + " allows for the machine having changed between the runs.");
        pairs.stream().filter(pair -> pair.ratio().verdict() == Verdict.UNCLEAR)
                .flatMap(pair -> pair.ratio().doubt().stream()).distinct()
                .forEach(doubt -> results.note("unclear: " + doubt.advice + "."));
        pairs.stream().filter(Comparison::settingsDiffer).map(pair -> pair.a().work().decoder() + " is "
                + pair.a().settings() + " in A, and " + pair.b().settings() + " in B.").distinct()
                .forEach(results::note);
        return results;
    }

    private void layOut(Findings results) {
        if (pairs.stream().map(pair -> pair.a().work().code()).distinct().count() > 1) {
            results.column("code", "code", "%-s");
        } else if (!pairs.getFirst().a().work().code().isEmpty()) {
            results.heading("Code     " + pairs.getFirst().a().work().details().get("code"));
        }
        if (pairs.stream().anyMatch(pair -> side(pair) != null)) {
            results.column("side", "side", "%-s");
        }
        results.column("ebn0", "point", "%s").column("decoder", "decoder", "%-s").column("batch", "batch", "%d")
                .column("a_us", "A\n(us)", "%.2f").column("b_us", "B\n(us)", "%.2f")
                .column("ratio", "B over\nA", "%.2fx").column("ratio_low", "95%\nfrom", "%.2f")
                .column("ratio_high", "to", "%.2f").column("verdict", "verdict", "%-s");
    }

    private String finding() {
        String counts = Stream.of(Verdict.values()).flatMap(verdict -> {
            long count = pairs.stream().filter(pair -> pair.ratio().verdict() == verdict).count();
            return Stream.of(count + " " + verdict).filter(_ -> count > 0);
        }).collect(Collectors.joining(", "));
        return "B against A, in " + pairs.size() + (pairs.size() == 1 ? " row: " : " rows: ") + counts + ".";
    }

    private static String origin(SavedBench saved) {
        String cpu = saved.run.path("cpu").asText("");
        return saved.name + (cpu.isEmpty() ? "" : ", on " + cpu);
    }

    private static Row row(Pair pair) {
        Work work = pair.a().work();
        Ratio ratio = pair.ratio();
        return new Row().put("code", work.details().get("code")).show("code", Echo.printable(work.code()))
                .put("decoder", work.decoder()).show("decoder", Echo.printable(work.decoder()))
                .put("ebn0", work.ebn0()).show("ebn0", Echo.printable(work.point())).put("channel", work.channel())
                .put("batch", work.batch()).put("side", side(pair))
                .show("side", Echo.printable(Objects.requireNonNullElse(side(pair), "-")))
                .put("a_us", pair.a().speed().micros()).put("b_us", pair.b().speed().micros())
                .put("ratio", ratio.value()).put("ratio_low", ratio.low()).put("ratio_high", ratio.high())
                .put("verdict", ratio.verdict().toString())
                .put("note", ratio.doubt().map(doubt -> doubt.label).orElse(null));
    }

    private static @Nullable String side(Pair pair) {
        return pair.a().work().details().getOrDefault("side", pair.b().work().details().get("side"));
    }

    private static boolean settingsDiffer(Pair pair) {
        return !pair.a().settings().isEmpty() && !pair.b().settings().isEmpty()
                && !pair.a().settings().equals(pair.b().settings());
    }
}
