package io.polarlane.cli.options;

import io.polarlane.bench.Channel;
import io.polarlane.bench.Channel.Kind;
import io.polarlane.bench.CustomChannel;
import io.polarlane.bench.Generator;
import io.polarlane.bench.Modem;
import io.polarlane.cli.io.Echo;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a channel and its points. */
public final class ChannelOptions {
    @Option(names = "--ebn0", paramLabel = "DB", description = "Eb/N0 in dB: 2, 1,2,3 or START:STEP:STOP.")
    private @Nullable String ebn0;

    @Option(names = "--esn0", paramLabel = "DB", description = "The same as Es/N0, for each symbol of the channel.")
    private @Nullable String esn0;

    @Option(names = "--channel", paramLabel = "NAME", completionCandidates = Kinds.class,
            description = "${COMPLETION-CANDIDATES} (default: awgn). P may be a list or a range too.")
    private String channel = Kind.AWGN.label();

    @Option(names = "--modulation", paramLabel = "NAME",
            description = "bpsk (default), qpsk, qam16, qam64 or qam256, with the Gray maps of TS 38.211.")
    private String modulation = Modem.BPSK.modulation();

    @Option(names = "--demapper", paramLabel = "NAME", description = "For QAM: exact (default) or max-log.")
    private String demapper = "exact";

    @Option(names = "--interleaver", paramLabel = "NAME",
            description = "Of the bits before QPSK or QAM: random (default; the same for every seed) or none.")
    private String interleaver = "random";

    @Option(names = "--generator", paramLabel = "NAME",
            description = "Draws the noise: ziggurat (default), or box-muller, which is faster and gives other frames.")
    private String generator = Generator.ZIGGURAT.toString();

    private @Nullable CustomChannel custom;

    /** The channels' names, for the help. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Kind.usage().iterator();
        }
    }

    /** Takes a channel that a program passed as an object. */
    public void use(CustomChannel model) {
        custom = model;
        channel = Kind.CUSTOM.label();
    }

    /** Takes these points where the channel needs an Eb/N0 and none was given. */
    public void defaultTo(String points) {
        if (lacksEbN0()) {
            ebn0 = points;
        }
    }

    public boolean lacksEbN0() {
        return ebn0 == null && esn0 == null && kind().hasEbN0();
    }

    /** Whether the points were given as Es/N0. */
    public boolean byEsN0() {
        return esn0 != null;
    }

    public Kind kind() {
        String[] parts = channel.strip().split(":", 2);
        return Kind.of(parts[0]).filter(kind -> kind.hasSignal() && kind.hasEbN0() == (parts.length == 1))
                .orElseThrow(() -> new IllegalArgumentException("unknown channel '" + Echo.of(channel) + "'; use "
                        + String.join(", ", Kind.usage()) + ", where P is a probability, as in bec:0.35"));
    }

    /** The channel at 0 dB, or at probability 0. */
    public Channel model() {
        return new Channel(kind(), 0, Modem.of(modulation).withDemapper(demapper).withInterleaver(interleaver),
                Generator.parse(generator), custom);
    }

    /** The points asked for. The code is made only if its rate is needed, to turn an Es/N0 into an Eb/N0. */
    public List<Channel> points(CodeOptions code) {
        Channel model = model();
        if (lacksEbN0()) {
            throw new IllegalArgumentException("the channel's Eb/N0 is missing; give it in dB, as in --ebn0 1:0.5:3");
        }
        if (esn0 != null) {
            if (ebn0 != null) {
                throw new IllegalArgumentException("--ebn0 and --esn0 both set the noise; give one of them");
            }
            List<Double> levels = Quantities.sweep("--esn0", esn0);
            double rate = code.code(0.0).rate();
            return levels.stream().map(level -> model.atEsN0(level, rate)).distinct().toList();
        }
        List<Double> values = ebn0 != null && model.kind().hasEbN0() ? Quantities.sweep("--ebn0", ebn0)
                : Quantities.sweep("--channel's probability", channel.substring(channel.indexOf(':') + 1));
        return values.stream().map(model::at).distinct().toList();
    }

    /** The one point asked for, or none if no option names a channel. */
    public Optional<Channel> onePoint(CodeOptions code) {
        if (lacksEbN0() && model().equals(Channel.awgn(0))) {
            return Optional.empty();
        }
        List<Channel> points = points(code);
        if (points.size() > 1 || !assumed().isEmpty()) {
            throw new IllegalArgumentException("frames go through one channel here; give one Eb/N0 or one probability");
        }
        return Optional.of(points.getFirst());
    }

    /** What --ebn0 gives a design or a decoder to assume, on a channel that has no Eb/N0. */
    List<Double> assumed() {
        return ebn0 == null || kind().hasEbN0() ? List.of() : Quantities.sweep("--ebn0", ebn0);
    }
}
