package io.polarlane.cli.commands;

import io.polarlane.Bounds;
import io.polarlane.Code;
import io.polarlane.Spectrum;
import io.polarlane.bench.Row;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.Quantities;
import io.polarlane.cli.report.UnionBound;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Version;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "bounds", sortOptions = false, description = {
    "Print what any code of a size can reach, and this code's union bound.",
    "The values are frame error rates, for BPSK on the AWGN channel."},
        footerHeading = "%nExamples:%n", footer = {
            "  polarlane bounds --code pac -N 128 -K 64 --ebn0 1:0.5:4",
            "  polarlane bounds -N 2048 -K 1024 --ebn0 0.5:0.1:1.5 --no-union -o bounds.csv"})
final class BoundsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeOptions codeOptions;

    @Option(names = "--ebn0", paramLabel = "DB", required = true,
            description = "Eb/N0 in dB: 2, 1,2,3 or START:STEP:STOP.")
    private String ebn0 = "";

    @Option(names = "--no-union", description = "Skip the search for the code's lightest words.")
    private boolean noUnion;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        List<Double> points = Quantities.sweep("--ebn0", ebn0);
        output.check();
        Code code = codeOptions.code(points.getFirst());
        Bounds bounds = Bounds.of(code.length(), code.payloadLength());
        Spectrum spectrum = noUnion || codeOptions.sweeps() ? null : UnionBound.quickSpectrum(code).orElse(null);
        Findings results = new Findings().heading(code + "; BPSK on AWGN").column("ebn0", "Eb/N0\n(dB)", "%s")
                .column("normal", "normal\napproximation", "%.3e").column("rcu", "RCU", "%.3e")
                .column("meta_converse", "meta-\nconverse", "%.3e")
                .note("Some code of this size reaches the RCU bound, and none beats the meta-converse.");
        results.run().put("version", Version.number()).put("command", "bounds")
                .put("arguments", Invocation.of(spec).arguments()).put("code", code.toString())
                .put("code_spec", code.spec())
                .put("n", code.length()).put("k", code.payloadLength()).put("channel", "awgn")
                .put("union_truncated", spectrum == null ? null : !spectrum.isWhole());
        try (Progress progress = new Progress(spec, "bounds")) {
            for (int i = 0; i < points.size(); i++) {
                double point = points.get(i);
                results.add(new Row().put("ebn0", point).put("normal", bounds.normal(point))
                        .put("rcu", bounds.rcu(point)).put("meta_converse", bounds.metaConverse(point))
                        .put("union", spectrum == null ? null : bounds.union(spectrum, point))
                        .detail("n", code.length()).detail("k", code.payloadLength()));
                progress.update((double) i / points.size());
            }
        }
        explainUnion(spectrum, results);
        output.write(results);
        return 0;
    }

    private void explainUnion(@Nullable Spectrum spectrum, Findings results) {
        if (spectrum != null) {
            results.column("union", "union", "%.3e").note(spectrum.isWhole() ? "The union bound is over all words."
                    : "The union is truncated: it has every word up to weight " + spectrum.exactThrough()
                            + ", and some heavier ones. It estimates the FER of maximum likelihood at a high Eb/N0.");
        } else if (!noUnion) {
            results.note(codeOptions.sweeps() ? "There is no union bound, since ga:sweep names no single code."
                    : "There is no union bound, since the spectrum is not quickly known. Run spectrum, and give its"
                            + " JSON to report.");
        }
    }
}
