package io.polarlane.cli.commands;

import io.polarlane.Backend;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Row;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Machine;
import io.polarlane.cli.results.Version;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "info", description = "Show the CPU, the JVM, the vector width, and why that back end was chosen.",
        footer = {"", "Examples:", "  polarlane info", "  polarlane info --format json",
            "  POLARLANE_OPTS=@profiles/cpu/avx2.args polarlane info"})
final class InfoCommand implements Callable<Integer> {
    @Mixin
    private OutputOptions output;

    @Option(names = "--decoders", description = "List the decoders and their keys instead.")
    private boolean decoders;

    @Override
    public Integer call() throws IOException {
        output.check();
        output.write(decoders ? decoders() : machine());
        return 0;
    }

    private static Findings decoders() {
        Findings results = new Findings();
        DecoderOptions.help().lines().forEach(results::heading);
        results.run().put("version", Version.number()).put("command", "info");
        for (String name : DecoderOptions.names()) {
            results.add(new Row().put("decoder", DecoderOptions.parse(name).toString()));
        }
        return results;
    }

    private static Findings machine() {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        Findings results = new Findings()
                .heading("Polarlane  " + Version.number())
                .heading("CPU        " + Machine.cpu() + "; " + Machine.cores() + " logical cores")
                .heading("System     " + Machine.os())
                .heading("JVM        " + Machine.jvm())
                .heading("Options    " + Machine.jvmOptions())
                .heading("Heap       up to " + heap + " MB")
                .heading("Back end   " + (Backend.vectorBits() == 0 ? "scalar"
                        : "vector, " + Machine.kernels(Backend.AUTO)))
                .heading("Why        " + Backend.explanation());
        Machine.describe(Backend.AUTO, results.run().put("version", Version.number()).put("command", "info"));
        results.add(Machine.describe(Backend.AUTO, new Row().put("version", Version.number()))
                .put("heap_mb", heap));
        return results;
    }
}
