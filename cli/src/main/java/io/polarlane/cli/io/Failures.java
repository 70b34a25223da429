package io.polarlane.cli.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Turns what a command threw into one message and an exit status. Only a bug gets a stack trace. */
public final class Failures {
    public static final int BAD_INPUT = 2;
    private static final int OTHER = 1;

    /** What went wrong. Python picks its exception's type by these names. */
    public enum Kind { INPUT, MEMORY, SYSTEM, CLOSED_PIPE, BUG }

    /** A failure, with one line that names its cause and its fix. */
    public record Fault(Kind kind, String message) {}

    private Failures() {}

    /** Prints the message, and returns the exit status. */
    public static int report(Throwable error, PrintWriter err) {
        Fault fault = explain(error);
        if (fault.kind() == Kind.BUG) {
            error.printStackTrace(err);
        }
        return fault.kind() == Kind.CLOSED_PIPE ? 0
                : say(err, fault.kind() == Kind.INPUT ? BAD_INPUT : OTHER, fault.message());
    }

    /** Whose fault an exception is, and what to tell the user. */
    public static Fault explain(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof StandardOutput.ClosedPipeException) {
                return new Fault(Kind.CLOSED_PIPE, "the output's reader has gone");
            }
            if (cause instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                return new Fault(Kind.MEMORY, "out of memory with a heap of " + megabytes + " MB; raise it, as in"
                        + " POLARLANE_OPTS=-Xmx" + Math.ceilDiv(4 * megabytes, 1024) + "g, or use fewer --threads");
            }
        }
        return switch (error instanceof UncheckedIOException wrapped ? wrapped.getCause() : error) {
            case InvalidPathException e -> new Fault(Kind.INPUT, badName(e));
            case IllegalArgumentException e -> new Fault(Kind.INPUT, Objects.toString(e.getMessage(), e.toString()));
            case FileSystemException e -> new Fault(Kind.INPUT, "cannot open "
                    + Echo.ofPath(String.valueOf(e.getFile())) + ": " + reason(e)
                    + "; check the path and its permissions");
            case FileNotFoundException e -> new Fault(Kind.INPUT,
                    "cannot open " + e.getMessage() + "; check the path and its permissions");
            case IOException e -> new Fault(Kind.SYSTEM, reason(e));
            case null, default ->
                new Fault(Kind.BUG, "this is a bug; please report it with the command and the lines above");
        };
    }

    /** Prints one line, and returns {@code status}. Control characters from the user's input are not passed on. */
    public static int say(PrintWriter err, int status, String message) {
        err.println("polarlane: " + Echo.printable(message));
        return status;
    }

    /** The message for a name that the file system, or the locale's encoding, cannot hold. */
    public static String badName(InvalidPathException error) {
        return "'" + Echo.ofPath(error.getInput()) + "' cannot be a file's name here; use plain characters, or a UTF-8"
                + " locale such as LC_ALL=C.UTF-8";
    }

    /** The cause alone. Several exceptions of {@code java.nio.file} say it only by their class. */
    static String reason(IOException error) {
        return switch (error) {
            case NoSuchFileException _ -> "no such file";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "a file is in the way";
            case FileSystemException e -> Objects.toString(e.getReason(), "the file system refused");
            default -> Objects.toString(error.getMessage(), error.toString());
        };
    }
}
