package io.polarlane.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. A user's mistake is an {@link IllegalArgumentException}: one message, and exit status 2. */
@Command(name = "polarlane", mixinStandardHelpOptions = true, scope = CommandLine.ScopeType.INHERIT, subcommands = {
    BenchCommand.class, SimulateCommand.class, TuneCommand.class, EncodeCommand.class, DecodeCommand.class,
    ConstructCommand.class, ReproduceCommand.class, JmhCommand.class, InfoCommand.class})
public final class Main {
    private final InputStream in;
    private final OutputStream out;

    private Main(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    public static void main(String[] args) {
        System.exit(run(System.in, System.out, System.err, args));
    }

    /** Runs one command line on these streams, and returns its exit status. */
    static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        CommandLine line = new CommandLine(new Main(in, out));
        line.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8));
        line.setErr(new PrintWriter(err, true, StandardCharsets.UTF_8));
        line.setExecutionExceptionHandler((error, command, _) -> {
            command.getErr().println("polarlane: " + error.getMessage());
            return error instanceof IllegalArgumentException ? 2 : 1;
        });
        return line.execute(args);
    }

    /** Standard input, for commands that read frames. They reach it through {@code spec.root().userObject()}. */
    InputStream in() {
        return in;
    }

    /** Standard output as bytes. */
    OutputStream out() {
        return out;
    }
}
