package io.polarlane.cli.commands;

import io.polarlane.Code;
import io.polarlane.Spectrum;
import io.polarlane.SpectrumSearch;
import io.polarlane.bench.Row;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.Quantities;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Version;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "spectrum", sortOptions = false, description = {
    "Count a code's lightest words.",
    "The minimum distance and its count are exact. Heavier counts are exact or marked as lower bounds."},
        footerHeading = "%nExamples:%n", footer = {
            "  polarlane spectrum --code pac -N 128 -K 64 --poly 133",
            "  polarlane spectrum -N 128 -K 64 --crc 11 --max-weight 16 --exact -o spectrum.json"})
final class SpectrumCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeOptions codeOptions;

    @Option(names = "--max-weight", paramLabel = "W", description = "Count up to this weight (default: 1.5 times the"
            + " minimum distance and at least 4 more; N for a K up to 22).")
    private @Nullable Integer maxWeight;

    @Option(names = "--exact", description = "Prove every count. Each weight can take many times as long as the last.")
    private boolean exact;

    @Option(names = {"-L", "--list"}, paramLabel = "L",
            description = "Paths of the list that finds the lower bounds (default: 2^20 / N).")
    private @Nullable Integer listSize;

    @Option(names = "--max-time", paramLabel = "TIME",
            description = "Stop with a partial answer after this long: 30s, 10m, 8h (default: 1m).")
    private String maxTime = "1m";

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Duration limit = Quantities.time("--max-time", maxTime);
        output.check();
        Code code = codeOptions.code(null);
        Spectrum spectrum = search(code, limit);
        Findings results = new Findings().heading(code.toString()).heading(distance(spectrum))
                .column("weight", "weight", "%d").column("count", "count", "%d").column("exact", "", "%-s");
        results.run().put("version", Version.number()).put("command", "spectrum")
                .put("arguments", Invocation.of(spec).arguments()).put("code", code.toString())
                .put("code_spec", code.spec())
                .put("n", code.length()).put("k", code.payloadLength()).put("complete", !spectrum.isPartial())
                .put("distance_at_least", spectrum.distanceAtLeast()).put("distance_at_most", spectrum.distanceAtMost())
                .put("exact_through", spectrum.exactThrough());
        for (int weight : spectrum.weights()) {
            results.add(new Row().put("weight", weight).put("count", spectrum.count(weight))
                    .put("exact", spectrum.isExact(weight)).detail("n", code.length()).detail("k", code.payloadLength())
                    .show("exact", spectrum.isExact(weight) ? "exact" : "or more"));
        }
        if (spectrum.exactThrough() > 0) {
            results.note("Every word up to weight " + spectrum.exactThrough() + " is counted.");
        }
        if (spectrum.isPartial()) {
            results.note("Partial: the search reached its time limit.");
            Invocation.of(spec).warn("the answer is partial; give a --max-time above " + maxTime + " to go further");
        }
        output.write(results);
        return 0;
    }

    private Spectrum search(Code code, Duration limit) throws InterruptedException {
        SpectrumSearch search = SpectrumSearch.of(code).timeLimit(limit);
        if (maxWeight != null) {
            search.maxWeight(maxWeight);
        }
        if (listSize != null) {
            search.listSize(listSize);
        }
        if (exact) {
            search.exact();
        }
        long start = System.nanoTime();
        try (Progress progress = new Progress(spec, "spectrum")) {
            // Nothing tells how large the tree is, so the bar shows the time that is used.
            return search.onProgress(found -> progress.update((double) (System.nanoTime() - start) / limit.toNanos(),
                    () -> "at weight " + (found.exactThrough() + 1))).run();
        }
    }

    private static String distance(Spectrum spectrum) {
        if (spectrum.distanceAtLeast() < spectrum.distanceAtMost()) {
            return "Minimum distance from " + spectrum.distanceAtLeast() + " to " + spectrum.distanceAtMost();
        }
        return "Minimum distance " + spectrum.distanceAtMost()
                + (spectrum.distanceAtMost() == 0 ? ": different payloads give the same bits" : "");
    }
}
