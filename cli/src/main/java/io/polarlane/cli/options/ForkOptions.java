package io.polarlane.cli.options;

import io.polarlane.bench.Forks;
import io.polarlane.bench.Side;
import io.polarlane.cli.io.Echo;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that take a timing out of this JVM. */
public final class ForkOptions {
    /** With fewer, the interval of a ratio is too wide to show a difference of 10%. */
    private static final int FORKS_OF_SIDES = 5;

    @Option(names = "--forks", paramLabel = "N", description = "Time in N fresh JVMs, one after another, and take the"
            + " spreads over those (default: this JVM; with --side, 5).")
    private @Nullable Integer count;

    @Option(names = "--side", paramLabel = "NAME=WHAT", description = "Give it twice or more, for JVMs that take turns"
            + " on the same frames. WHAT is JVM options, an @FILE of them, another release's engine jar, or nothing."
            + " The first side is the base.")
    private @Nullable List<String> typed;

    /** The forks, unless the timing stays in this JVM. */
    public Optional<Forks> forks() {
        return count == null && typed == null ? Optional.empty()
                : Optional.of(new Forks(count == null ? FORKS_OF_SIDES : count, sides()));
    }

    public List<Side> sides() {
        if (typed != null && typed.size() == 1) {
            throw new IllegalArgumentException("one side has nothing to be compared with; put --side base= before it,"
                    + " for the JVM as it is");
        }
        return typed().stream().map(ForkOptions::side).toList();
    }

    /** Each side as NAME=WHAT. */
    public List<String> typed() {
        return typed == null ? List.of() : typed;
    }

    private static Side side(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[0].startsWith("-")) {
            throw new IllegalArgumentException("--side cannot be '" + Echo.of(text) + "'; give NAME=WHAT, as in"
                    + " avx2=-XX:UseAVX=2, or base= for no change");
        }
        return Side.of(parts[0], parts[1].strip());
    }
}
