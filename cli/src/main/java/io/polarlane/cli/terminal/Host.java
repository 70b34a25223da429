package io.polarlane.cli.terminal;

import io.polarlane.cli.results.Findings;
import java.util.function.Supplier;

/** A program that runs a command inside itself, and takes as objects what a terminal would get as text. */
public interface Host {
    /** The share of a task that is done, from 0 to 1. What this throws ends the work. */
    void progress(String task, double done, Supplier<String> state);

    void warn(String message);

    /** All that has been found so far. The last call has the whole. */
    void found(Findings results);
}
