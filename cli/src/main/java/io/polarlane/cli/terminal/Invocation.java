package io.polarlane.cli.terminal;

import io.polarlane.cli.io.Echo;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** One run of the command line. The top command is one, so every command and option can find it. */
public interface Invocation {
    static Invocation of(CommandSpec spec) {
        return (Invocation) spec.root().userObject();
    }

    /** The words typed, with argument files expanded; under a {@link Host}, those that would do the same. */
    List<String> arguments();

    InputStream in();

    /** Standard output as bytes. It has a buffer, which is flushed when the command ends. */
    OutputStream out();

    PrintWriter err();

    /** Null on the command line. */
    @Nullable Host host();

    /** Writes a line to standard error. Control characters from the user's input are not passed on. */
    default void tell(String line) {
        err().println(Echo.printable(line));
    }

    /** The same under the program's name, for what must be found in a job's log. */
    default void say(String message) {
        tell("polarlane: " + message);
    }

    default void warn(String message) {
        Host host = host();
        if (host == null) {
            say("warning: " + message);
        } else {
            host.warn(Echo.printable(message));
        }
    }
}
