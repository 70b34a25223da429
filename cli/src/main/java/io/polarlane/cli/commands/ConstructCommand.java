package io.polarlane.cli.commands;

import io.polarlane.BitChannels;
import io.polarlane.Code;
import io.polarlane.bench.Row;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.profile.ProfileFormat;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Version;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "construct", sortOptions = false, description = {
    "Print or export a rate profile, with each bit channel's quality.",
    "Rates are in bits, by the Gaussian approximation on an AWGN channel."},
        footerHeading = "%nExamples:%n", footer = {
            "  polarlane construct -N 16 -K 8 --profile ga:2",
            "  polarlane construct --code pac -N 128 -K 64 --ebn0 2.5 --format csv",
            "  polarlane construct -N 1024 -K 512 --export frozen0 -o frozen.txt"})
final class ConstructCommand implements Callable<Integer> {
    private static final double DEFAULT_EBN0 = 2.5;
    private static final Pattern DESIGN_POINT = Pattern.compile("profile (?:ga|mc):(-?[0-9.]+)");

    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeOptions codeOptions;

    @Option(names = "--ebn0", paramLabel = "DB",
            description = "The channel to analyse (default: the design point of ga or mc, else 2.5).")
    private @Nullable Double ebn0;

    @Option(names = "--export", paramLabel = "FORM", description = "Write only the profile, in a form that --profile"
            + " reads: mask, hex, data0, data1, frozen0, frozen1 (positions counted from 0 or 1), order or aff3ct."
            + " An order has the data positions first, and each part by falling capacity.")
    private @Nullable String export;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        if (export != null) {
            export(ProfileFormat.parse(export));
        } else {
            output.check();
            output.write(analyse(codeOptions.code(ebn0)));
        }
        return 0;
    }

    private void export(ProfileFormat form) throws IOException {
        if (spec.findOption("--format").getValue() != null) {
            throw new IllegalArgumentException("--export writes the profile and --format the analysis; keep one");
        }
        Path target = output.target();
        if (target != null) {
            output.check(target);
        }
        Code code = codeOptions.code(ebn0);
        byte[] content = form.write(
                code.motherLength(), code.dataPositions(), BitChannels.of(code, point(code)).mostReliableFirst());
        if (target != null) {
            AtomicFile.write(target, content);
        } else {
            OutputStream out = Invocation.of(spec).out();
            out.write(content);
            out.flush();
        }
    }

    private double point(Code code) {
        Matcher design = DESIGN_POINT.matcher(code.toString());
        return ebn0 != null ? ebn0 : design.find() ? Double.parseDouble(design.group(1)) : DEFAULT_EBN0;
    }

    private Findings analyse(Code code) {
        BitChannels channels = BitChannels.of(code, point(code));
        Findings results = new Findings().heading(code.toString())
                .heading(String.format(Locale.ROOT,
                        "AWGN at %s dB: capacity %.4f bits, cutoff rate %.4f bits, dispersion %.4f bits^2", point(code),
                        channels.channelCapacity(), channels.channelCutoffRate(), channels.dispersion()))
                .heading(String.format(Locale.ROOT, "Best possible FER by the normal approximation: %.3e, so"
                        + " mt=dynamic is %s bits", channels.normalApproximation(), channels.dynamicThreshold()))
                .column("index", "index", "%d").column("role", "role", "%-s").column("capacity", "capacity", "%.4f")
                .column("cutoff_rate", "cutoff rate", "%.4f").column("rank", "rank", "%d")
                .note("Rank 0 is the most reliable bit channel. The profile, with 1 for data and index 0 leftmost:")
                .note("hex:" + code.profileHex());
        results.run().put("version", Version.number()).put("code", code.toString()).put("n", code.length())
                .put("k", code.payloadLength()).put("profile", code.profileHex()).put("ebn0", point(code))
                .put("capacity", channels.channelCapacity()).put("cutoff_rate", channels.channelCutoffRate())
                .put("dispersion", channels.dispersion()).put("normal_approximation", channels.normalApproximation())
                .put("dynamic_mt", channels.dynamicThreshold().inBits());
        double[] capacities = channels.capacities();
        double[] cutoffRates = channels.cutoffRates();
        int[] data = code.dataPositions();
        int[] order = channels.mostReliableFirst();
        int[] ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        for (int i = 0; i < ranks.length; i++) {
            results.add(new Row().put("index", i).put("role", Arrays.binarySearch(data, i) >= 0 ? "data" : "frozen")
                    .put("capacity", capacities[i]).put("cutoff_rate", cutoffRates[i]).put("rank", ranks[i]));
        }
        return results;
    }
}
