package io.polarlane.cli.commands;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.bench.CodeSearch;
import io.polarlane.bench.Row;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.io.OnExit;
import io.polarlane.cli.options.DecoderChoice;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.Quantities;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.ShellWords;
import io.polarlane.cli.results.Version;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "design", sortOptions = false, description = {
    "Search for the code of a size with which a decoder loses the fewest frames.",
    "It varies the rate profile, the polynomial and the CRC, for BPSK on the AWGN channel, and then confirms the"
        + " winner on fresh frames. Ctrl-C gives the best code so far."},
        footerHeading = "%nExamples:%n", footer = {
            "  polarlane design -N 64 -K 32 -d ascl:L=32 --ebn0 3 --max-time 2m --export best.args",
            "  polarlane simulate @best.args -d ascl:L=32 --ebn0 2:0.5:4",
            "  polarlane design -N 128 -K 64 -d scl:L=8 --target-fer 1e-4 --poly 1 --crc 6 --candidates 2000"})
final class DesignCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "-N", paramLabel = "N", required = true, description = "Bits sent, up to 1024.")
    private int length;

    @Option(names = "-K", paramLabel = "K", required = true, description = "Payload bits, without the CRC.")
    private int payloadLength;

    @Mixin
    private DecoderChoice decoders;

    @Option(names = "--ebn0", paramLabel = "DB", description = "The Eb/N0 in dB at which the code is to be best.")
    private @Nullable Double ebn0;

    @Option(names = "--target-fer", paramLabel = "FER",
            description = "In place of that, the Eb/N0 at which the best built-in code has about this FER.")
    private @Nullable Double targetFer;

    @Option(names = "--crc", paramLabel = "CRC", description = "Keep this CRC: none, 6, 11, 16 or 0xPOLY/BITS.")
    private @Nullable String crc;

    @Option(names = "--poly", paramLabel = "OCTAL", description = "Keep this polynomial; 1 gives a polar code.")
    private @Nullable String polynomial;

    @Option(names = "--max-time", paramLabel = "TIME",
            description = "The time for it all, such as 30s or 1h (default: 2m, unless --candidates is given).")
    private @Nullable String maxTime;

    @Option(names = "--candidates", paramLabel = "COUNT",
            description = "Try at most this many codes. Without --max-time, a seed then always gives the same one.")
    private @Nullable Long candidates;

    @Option(names = "--seed", paramLabel = "SEED", description = "Chooses the candidates and the noise (default: 1).")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "COUNT", description = "Threads (default: one for each core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--export", paramLabel = "FILE",
            description = "Save the winner, which every command takes as @FILE.")
    private @Nullable Path export;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        if ((ebn0 == null) == (targetFer == null)) {
            throw new IllegalArgumentException("a code is best at one point; give either --ebn0 or --target-fer");
        }
        CodeSearch search = search();
        output.check();
        if (export != null) {
            output.check(export);
        }
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        Runnable finish = () -> {
            search.finish();
            written.join();
        };
        OnExit.add(finish);
        try {
            write(run(search));
        } finally {
            written.complete(true);
            OnExit.remove(finish);
        }
        return 0;
    }

    private CodeSearch search() {
        decoders.defaultTo("ascl:L=32");
        if (decoders.options().size() > 1) {
            throw new IllegalArgumentException("a code is designed for one decoder; give -d once");
        }
        CodeSearch search =
                new CodeSearch(length, payloadLength, decoders.options().getFirst()).seed(seed).threads(threads);
        if (crc != null) {
            search.crc(crc.equalsIgnoreCase("none") ? null : Crc.parse(crc));
        }
        if (polynomial != null) {
            search.polynomial(polynomial);
        }
        if (candidates != null) {
            search.maxCandidates(candidates);
        }
        return maxTime == null && candidates != null ? search
                : search.maxTime(Quantities.time("--max-time", Objects.requireNonNullElse(maxTime, "2m")));
    }

    private CodeSearch.Result run(CodeSearch search) {
        try (Progress progress = new Progress(spec, "design")) {
            search.observer((done, tried) -> {
                try {
                    progress.update(done, () -> tried + " codes");
                } catch (CancellationException _) {
                    search.finish();
                }
            });
            return ebn0 == null ? search.atFer(Objects.requireNonNull(targetFer)) : search.atEbN0(ebn0);
        }
    }

    private void write(CodeSearch.Result found) throws IOException {
        Row winner = found.rows().getFirst();
        Findings results = new Findings()
                .heading("(" + length + "," + payloadLength + ") under " + winner.get("decoder") + " at "
                        + found.ebn0() + " dB, BPSK on AWGN; " + found.candidates() + " codes tried")
                .column("origin", "from", "%-s").column("code", "code", "%-s")
                .column("frame_errors", "frame\nerrors", "%d")
                .column("fer", "FER", "%.2e").column("fer_low", "from", "%.2e").column("fer_high", "to", "%.2e")
                .note(String.format(Locale.ROOT, "These are fresh frames, with 95%% intervals. The RCU bound is %.2e.",
                        (Double) winner.get("rcu")))
                .note("The winner is --code " + found.best().spec());
        results.run().put("version", Version.number()).put("command", "design")
                .put("arguments", Invocation.of(spec).arguments()).put("seed", seed).put("n", length)
                .put("k", payloadLength).put("channel", "awgn").put("ebn0", found.ebn0())
                .put("candidates", found.candidates()).put("code", found.best().toString())
                .put("code_spec", found.best().spec());
        found.rows().forEach(results::add);
        try {
            if (export != null) {
                AtomicFile.write(export, argumentFile(found.best(), winner).getBytes(StandardCharsets.UTF_8));
            }
        } finally {
            output.write(results);
        }
    }

    private String argumentFile(Code code, Row row) {
        List<String> command = Invocation.of(spec).arguments();
        return String.format(Locale.ROOT, """
                # FER %.2e (95%%: %.2e to %.2e) under %s at %s dB, on %s fresh frames. The RCU bound is %.2e.
                # %s
                --code %s
                """, (Double) row.get("fer"), (Double) row.get("fer_low"), (Double) row.get("fer_high"),
                row.get("decoder"), row.get("ebn0"), row.get("frames"), (Double) row.get("rcu"),
                ShellWords.command(command.stream()).replaceAll("\\R", " "), code.spec());
    }
}
