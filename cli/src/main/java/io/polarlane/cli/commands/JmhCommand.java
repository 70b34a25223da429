package io.polarlane.cli.commands;

import io.polarlane.cli.io.Failures;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.ProfilersFailedException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

@Command(name = "jmh", description = "Run the JMH suite.", customSynopsis = "polarlane jmh [PATTERN...] [JMH OPTIONS]",
        footer = {"", "All other arguments go to JMH; 'polarlane jmh -- -h' lists its options. JMH splits values at",
            "commas, so write a slash for a comma inside a decoder spec. Examples:",
            "  polarlane jmh -lp",
            "  polarlane jmh DecoderBenchmark -p ebn0=2 -p decoder=scl:L=8,pscl:L=8/mt=-12nats -prof gc",
            "  polarlane jmh DecoderBenchmark -p code=pac128 -p ebn0=2.5 -p decoder=pscl:L=32 -rf json"})
final class JmhCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Unmatched
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        try {
            run(new CommandLineOptions(arguments.toArray(String[]::new)));
            return 0;
        } catch (CommandLineOptionException | ProfilersFailedException e) {
            throw new IllegalArgumentException("JMH: " + e.getMessage() + "; see 'polarlane jmh -- -h'", e);
        } catch (NoBenchmarksException e) {
            throw new IllegalArgumentException("no benchmark matches; 'polarlane jmh -l' lists them", e);
        } catch (RunnerException e) {
            return Failures.say(Invocation.of(spec).err(), 1, "JMH: " + e.getMessage());
        }
    }

    private static void run(CommandLineOptions options) throws IOException, RunnerException {
        if (options.shouldHelp()) {
            options.showHelp();
        } else if (options.shouldList()) {
            new Runner(options).list();
        } else if (options.shouldListWithParams()) {
            new Runner(options).listWithParams(options);
        } else if (options.shouldListProfilers()) {
            options.listProfilers();
        } else if (options.shouldListResultFormats()) {
            options.listResultFormats();
        } else {
            // By default JMH would carry on after a benchmark fails, and exit as if all were well.
            boolean failOnError = options.shouldFailOnError().orElse(true);
            new Runner(new OptionsBuilder().parent(options).shouldFailOnError(failOnError).build()).run();
        }
    }
}
