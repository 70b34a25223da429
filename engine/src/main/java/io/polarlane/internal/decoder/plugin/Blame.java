package io.polarlane.internal.decoder.plugin;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns what a plug-in throws into a message that names it, so that it is not taken for a fault of the engine. */
record Blame(String name) {
    /** Asks the plug-in for something, which must not be null. */
    <T> T ask(String what, Supplier<@Nullable T> question) {
        T answer;
        try {
            answer = question.get();
        } catch (Exception | Error e) {
            throw of(e);
        }
        if (answer == null) {
            throw new IllegalArgumentException("the decoder " + name + " gave null for " + what + "; return a value");
        }
        return answer;
    }

    void run(Runnable work) {
        try {
            work.run();
        } catch (Exception | Error e) {
            throw of(e);
        }
    }

    /** A refusal speaks for itself. Anything else is a fault, whose place the author wants to know. */
    RuntimeException of(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError full) {
            throw full;
        }
        if (thrown instanceof CancellationException cancelled) {
            return cancelled;
        }
        String account = thrown.getClass() == IllegalArgumentException.class && thrown.getMessage() != null
                ? ": " + thrown.getMessage()
                : " threw " + thrown + place(thrown);
        return new IllegalArgumentException("the decoder " + name + account, thrown);
    }

    private static String place(Throwable thrown) {
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (!frame.getClassName().matches("(java|jdk|sun|io\\.polarlane\\.internal)\\..*")) {
                return ", at " + frame;
            }
        }
        return "";
    }
}
