package io.polarlane.cli.commands;

import io.polarlane.cli.compare.Comparison;
import io.polarlane.cli.compare.SavedBench;
import io.polarlane.cli.io.Failures;
import io.polarlane.cli.options.OutputOptions;
import io.polarlane.cli.options.Quantities;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "compare", sortOptions = false,
        description = "Say whether one saved run of bench is faster than another.",
        footer = {"", "A verdict is faster, slower, same (within 5%%) or unclear. Runs with fewer than 3 --forks are",
            "unclear unless they differ by more than a factor of 2.5. On one machine, bench --side sees finer.",
            "Examples:", "  polarlane compare x86.json arm.json",
            "  polarlane compare before.json after.json --fail-slower 5%%"})
final class CompareCommand implements Callable<Integer> {
    private static final int SLOWER = 3;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "A B", arity = "2", hideParamSyntax = true,
            description = "What bench or bench suite saved with -o. A is the base.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--fail-slower", paramLabel = "SHARE", description = "End with status 3 if a row's verdict is"
            + " slower, and B has lost more than this share of the speed there, such as 5%%.")
    private @Nullable String failSlower;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        if (files.size() != 2) {
            throw new IllegalArgumentException("compare takes two files, not " + files.size() + "; give A and B");
        }
        double share = failSlower == null ? 0 : Quantities.percentage("--fail-slower", failSlower);
        if (!(share >= 0 && share < 1)) {
            throw new IllegalArgumentException("--fail-slower is a share of the speed; give from 0% to below 100%");
        }
        output.check();
        Path target = output.target();
        for (Path file : files) {
            if (target != null && Files.exists(target) && Files.isSameFile(target, file)) {
                throw new IllegalArgumentException(target + " is also an input; choose another name");
            }
        }
        Invocation invocation = Invocation.of(spec);
        Comparison comparison = new Comparison(SavedBench.read(files.getFirst()), SavedBench.read(files.getLast()));
        comparison.warnings().forEach(invocation::warn);
        output.write(comparison.results(invocation.arguments()));
        if (failSlower == null) {
            return 0;
        }
        List<String> slower = comparison.slowerBy(share);
        if (!slower.isEmpty()) {
            return Failures.say(invocation.err(), SLOWER,
                    "B is more than " + failSlower + " slower with " + String.join("; ", slower));
        }
        if (comparison.undecided(share) > 0) {
            invocation.warn("unclear rows may hide such a slowdown, and do not fail: " + comparison.undecided(share));
        }
        return 0;
    }
}
