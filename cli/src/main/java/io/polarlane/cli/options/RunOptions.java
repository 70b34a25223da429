package io.polarlane.cli.options;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.BatchRunner;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Channel.Kind;
import io.polarlane.bench.Experiment;
import io.polarlane.cli.io.Echo;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the frames of a run, and its threads. */
public final class RunOptions {
    @Option(names = "--ebn0", paramLabel = "DB", description = "Eb/N0 in dB: 2, 1,2,3 or START:STEP:STOP.")
    private @Nullable String ebn0;

    @Option(names = "--channel", paramLabel = "NAME",
            description = "awgn (default), rayleigh, bec:P or bsc:P. P may be a list or a range too.")
    private String channel = "awgn";

    @Option(names = "--seed", paramLabel = "SEED", description = "Chooses the payloads and the noise (default: 1).")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "COUNT",
            description = "Threads that decode (default: one for bench, else every core).")
    private @Nullable Integer threads;

    /** Takes these points where the channel needs an Eb/N0 and none was given. */
    public void defaultTo(String points) {
        if (lacksEbN0()) {
            ebn0 = points;
        }
    }

    public boolean lacksEbN0() {
        return ebn0 == null && kind().hasEbN0();
    }

    public Kind kind() {
        String name = channel.strip().toLowerCase(Locale.ROOT);
        return switch (name.contains(":") ? name.substring(0, name.indexOf(':') + 1) : name) {
            case "awgn" -> Kind.AWGN;
            case "rayleigh" -> Kind.RAYLEIGH;
            case "bec:" -> Kind.BEC;
            case "bsc:" -> Kind.BSC;
            default -> throw new IllegalArgumentException("unknown channel '" + Echo.of(channel)
                    + "'; use awgn, rayleigh, or bec:P or bsc:P with a probability, as in bec:0.35");
        };
    }

    public List<Channel> points() {
        if (lacksEbN0()) {
            throw new IllegalArgumentException("the channel's Eb/N0 is missing; give it in dB, as in --ebn0 1:0.5:3");
        }
        Kind kind = kind();
        List<Double> values = ebn0 != null && kind.hasEbN0()
                ? Quantities.sweep("--ebn0", ebn0)
                : Quantities.sweep("--channel's probability", channel.substring(channel.indexOf(':') + 1));
        return values.stream().map(value -> new Channel(kind, value)).toList();
    }

    /** One point's experiment. The decoders' limits are checked when they are made. */
    public Experiment experiment(CodeOptions code, Channel point, List<DecoderOptions> decoders) {
        if (point.kind().hasEbN0()) {
            return new Experiment(code.code(point.parameter()), point, seed, decoders);
        }
        // These channels have no Eb/N0, but a code's design or a decoder's bias may still want one.
        boolean wanted = code.sweeps() || decoders.stream().anyMatch(DecoderOptions::needsEbN0);
        List<Double> assumed = ebn0 == null ? List.of() : Quantities.sweep("--ebn0", ebn0);
        if (assumed.size() != (wanted ? 1 : 0)) {
            throw new IllegalArgumentException(point + " has no Eb/N0" + (wanted
                    ? ", but the profile or a decoder needs one; give a single --ebn0 for it to assume"
                    : "; leave out --ebn0, and sweep the probability, as in --channel bec:0.3:0.05:0.4"));
        }
        return wanted
                ? new Experiment(code.code(assumed.getFirst()), point, seed,
                        decoders.stream().map(decoder -> decoder.withEbN0(assumed.getFirst())).toList())
                : new Experiment(code.code(null), point, seed, decoders);
    }

    /** The Eb/N0 that a design or a decoder assumes on a channel that has none. */
    public @Nullable Double assumedEbN0() {
        return ebn0 == null || kind().hasEbN0() ? null : Quantities.sweep("--ebn0", ebn0).getFirst();
    }

    public long seed() {
        return seed;
    }

    public int threads(int byDefault) {
        int count = threads == null ? byDefault : threads;
        // Making a runner starts no thread, and refuses a count that is out of range.
        BatchRunner.threads(count).close();
        return count;
    }
}
