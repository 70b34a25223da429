package io.polarlane.cli.fuzz;

import io.polarlane.cli.io.Failures;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.regex.Pattern;

/** What every parser promises: any input gives a result, or one of our own messages with the cause and the fix. */
public final class Contract {
    /** Room for a path, a cause and a list of choices, but not for an echo of the input. */
    private static final int MAX_MESSAGE_CHARS = 1000;
    private static final Pattern CAUSE_AND_FIX = Pattern.compile("\\S; \\S");
    private static final Pattern NOT_PRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final Pattern FOREIGN_WORDS = Pattern.compile("java\\.lang\\.|For input string");

    /** Parses one input. */
    public interface Parse {
        void run() throws Exception;
    }

    private Contract() {}

    /** Returns true for a result and false for a clear refusal. Anything else is thrown as a fault. */
    public static boolean check(Parse parse) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream trap = new PrintStream(printed, true, StandardCharsets.UTF_8);
        System.setOut(trap);
        System.setErr(trap);
        boolean accepted = false;
        try {
            parse.run();
            accepted = true;
        } catch (IllegalArgumentException refusal) {
            checkRefusal(refusal);
        } catch (Exception | VirtualMachineError e) {
            throw new AssertionError("neither a result nor a refusal", e);
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        if (printed.size() > 0) {
            throw new AssertionError("a library printed: " + printed.toString(StandardCharsets.UTF_8));
        }
        return accepted;
    }

    /** Checks a refusal as it stands on standard error. */
    public static void checkMessage(String printed) {
        String line = printed.stripTrailing();
        require(line.length() <= MAX_MESSAGE_CHARS, "is too long", line);
        require(!NOT_PRINTABLE.matcher(line).find(), "is not one line of printable text", line);
        require(CAUSE_AND_FIX.matcher(line).find(), "is not a cause and a fix, joined by a semicolon", line);
        // What stands in quotes is the user's own text.
        require(!FOREIGN_WORDS.matcher(line.replaceAll("'.*'", "")).find(), "passes on a library's words", line);
    }

    private static void checkRefusal(IllegalArgumentException refusal) {
        StackTraceElement[] trace = refusal.getStackTrace();
        boolean ours = trace.length > 0 && trace[0].getClassName().startsWith("io.polarlane.");
        // Failures has words of its own for a name that cannot be a path.
        if (!ours && !(refusal instanceof InvalidPathException)) {
            throw new AssertionError("a library's exception passed through", refusal);
        }
        StringWriter printed = new StringWriter();
        Failures.report(refusal, new PrintWriter(printed));
        try {
            checkMessage(printed.toString());
        } catch (AssertionError fault) {
            throw new AssertionError(fault.getMessage(), refusal);
        }
    }

    private static void require(boolean holds, String otherwise, String line) {
        if (!holds) {
            throw new AssertionError(
                    "the message " + otherwise + ": " + line.substring(0, Math.min(line.length(), MAX_MESSAGE_CHARS)));
        }
    }
}
