package io.polarlane.cli.commands;

import io.polarlane.cli.compare.Suite;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "suite", sortOptions = false,
        description = "Time a fixed set of work in about five minutes, for comparing machines and releases.",
        footer = {"", "Examples:", "  polarlane bench suite -o x86.json", "  polarlane compare x86.json arm.json"})
final class BenchSuiteCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--forks", paramLabel = "N",
            description = "Fresh JVMs, each of which does all the work in about a minute (default: 5).")
    private int forks = 5;

    @Option(names = "--pin", paramLabel = "CPU", description = "Keep the timed thread on this core. Linux only.")
    private @Nullable Integer cpu;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        Invocation invocation = Invocation.of(spec);
        // The options of bench itself could stand before this word, and would change nothing.
        if (invocation.arguments().indexOf(spec.name()) > 1) {
            throw new IllegalArgumentException("the suite's work is fixed, so it takes none of the options of bench;"
                    + " put --forks, --pin and -o after 'bench suite'");
        }
        output.check();
        Suite suite = new Suite(cpu == null ? List.of() : List.of(cpu));
        List<String> warnings = new ArrayList<>();
        Findings results;
        try (Progress progress = new Progress(spec, "suite")) {
            results = suite.run(forks, invocation.arguments(), progress::update, warnings::add);
        }
        warnings.forEach(invocation::warn);
        output.write(results);
        return 0;
    }
}
