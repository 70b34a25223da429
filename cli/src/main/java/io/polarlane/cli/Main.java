package io.polarlane.cli;

import io.polarlane.cli.commands.Polarlane;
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

/** The entry point. A user's mistake is an {@link IllegalArgumentException}: one message, and exit status 2. */
public final class Main {
    static {
        // The HDF5 and PDF libraries log through SLF4J, which would announce that nothing takes its log.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }

    private Main() {}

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

    /** A new model of every command and option, from which shell completion and the man pages are made. */
    public static CommandLine commandLine() {
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        return Plugins.addedTo(new Polarlane(List.of(), System.in, System.out, err, null).commandLine());
    }

    /** Runs one command line on these streams, and returns its exit status. */
    static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        PrintWriter messages = new PrintWriter(err, true, StandardCharsets.UTF_8);
        try (OutputStream results = new BufferedOutputStream(new StandardOutput(out))) {
            String[] arguments = Arguments.prepare(args);
            CommandLine line =
                    Plugins.addedTo(new Polarlane(List.of(arguments), in, results, messages, null).commandLine());
            CommandLine.ParseResult parsed = line.parseArgs(arguments);
            Plugins.load(line);
            return line.getExecutionStrategy().execute(parsed);
        } catch (CommandLine.ParameterException e) {
            return Failures.say(messages, Failures.BAD_INPUT, Arguments.explain(e));
        } catch (CommandLine.ExecutionException e) {
            return Failures.report(Objects.requireNonNullElse(e.getCause(), e), messages);
        } catch (IOException | RuntimeException | Error e) {
            return Failures.report(e, messages);
        }
    }
}
