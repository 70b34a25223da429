package io.polarlane.cli.results;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run's arguments as a command that can be pasted into a POSIX shell. */
public final class ShellWords {
    private ShellWords() {}

    public static String command(Stream<String> arguments) {
        return arguments.map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "./polarlane ", ""));
    }
}
