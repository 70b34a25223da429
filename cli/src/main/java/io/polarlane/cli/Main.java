package io.polarlane.cli;

import io.polarlane.cli.io.Failures;
import io.polarlane.cli.io.StandardOutput;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The entry point. A user's mistake is an {@link IllegalArgumentException}: one message, and exit status 2. */
@Command(name = "polarlane", mixinStandardHelpOptions = true, scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class, sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(BenchCommand.class, SimulateCommand.class,
            TuneCommand.class, EncodeCommand.class, DecodeCommand.class, ConstructCommand.class,
            MergeCommand.class, ReportCommand.class, ReproduceCommand.class, JmhCommand.class, InfoCommand.class);

    private final InputStream in;
    private final OutputStream out;

    private Main(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        // The launcher filters the JVM's standard error, and hands over the real one under this number.
        Integer descriptor = Integer.getInteger("polarlane.stderr");
        if (descriptor != null) {
            Constructor<FileDescriptor> byNumber = FileDescriptor.class.getDeclaredConstructor(int.class);
            byNumber.setAccessible(true);
            System.setErr(new PrintStream(
                    new FileOutputStream(byNumber.newInstance(descriptor)), true, StandardCharsets.UTF_8));
        }
        // System.out would hide a closed pipe or a full disk.
        System.exit(run(System.in, new FileOutputStream(FileDescriptor.out), System.err, args));
    }

    /** Runs one command line on these streams, and returns its exit status. */
    static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        PrintWriter messages = new PrintWriter(err, true, StandardCharsets.UTF_8);
        try (OutputStream results = new BufferedOutputStream(new StandardOutput(out))) {
            String[] arguments = Arguments.prepare(args);
            CommandLine line = commandLine(new Main(in, results), arguments[0]);
            line.setOut(new PrintWriter(results, true, StandardCharsets.UTF_8));
            line.setErr(messages);
            return line.getExecutionStrategy().execute(line.parseArgs(arguments));
        } catch (CommandLine.ParameterException e) {
            return Failures.say(messages, Failures.BAD_INPUT, Arguments.explain(e));
        } catch (CommandLine.ExecutionException e) {
            return Failures.report(Objects.requireNonNullElse(e.getCause(), e), messages);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return Failures.report(e, messages);
        }
    }

    /** Reading a command's annotations is much of the start-up time, so only the one that is called is built. */
    private static CommandLine commandLine(Main main, String first) {
        CommandLine line = new CommandLine(main);
        List<Class<?>> called = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(first)).toList();
        (called.isEmpty() ? COMMANDS : called).forEach(line::addSubcommand);
        // Set only now, so that the commands do not inherit it.
        line.getCommandSpec().usageMessage()
                .description("Decodes, simulates and measures polar and PAC codes.")
                .footer("", "Examples:", "  polarlane bench",
                        "  polarlane simulate -N 1024 -K 512 --ebn0 1:0.5:2.5 -d sc -d pscl:L=8",
                        "  polarlane simulate @profiles/workloads/pac128.args", "  polarlane decode --help");
        return line.setCaseInsensitiveEnumValuesAllowed(true).setOverwrittenOptionsAllowed(true)
                .setExpandAtFiles(false);
    }

    /** The streams of the run that {@code spec} belongs to. */
    static Main of(CommandSpec spec) {
        return (Main) spec.root().userObject();
    }

    /** Standard input, for commands that read frames. */
    InputStream in() {
        return in;
    }

    /** Standard output as bytes. It has a buffer, which is flushed when the command ends. */
    OutputStream out() {
        return out;
    }

    /** The version, from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        static String number() {
            return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        }

        @Override
        public String[] getVersion() {
            return new String[] {"polarlane " + number()};
        }
    }
}
