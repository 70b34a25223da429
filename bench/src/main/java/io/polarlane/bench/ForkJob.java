package io.polarlane.bench;

import static io.polarlane.bench.Plan.require;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/** A plan with its experiment as text, from which any release of the engine can make it again. */
record ForkJob(Plan plan, String code, Channel.Kind kind, double parameter, String modulation, String demapper,
        String interleaver, String generator, long seed, List<String> decoders, List<String> plugins)
        implements Serializable {
    static ForkJob of(Plan plan, Experiment point) {
        Channel channel = point.channel();
        require(channel.kind().hasEbN0() || point.decoders().stream().noneMatch(DecoderOptions::needsEbN0),
                "a fork cannot assume an Eb/N0 on " + channel + "; time these decoders without --forks and --side");
        require(channel.custom() == null, "a fork cannot call the channel " + channel.name() + ", which lives in this"
                + " JVM; time it without --forks and --side");
        Modem modem = channel.modem();
        return new ForkJob(plan, point.code().spec(), channel.kind(), channel.parameter(), modem.modulation(),
                modem.demapper(), modem.interleaver(), channel.generator().toString(), point.seed(),
                point.decoders().stream().map(DecoderOptions::toString).toList(),
                DecoderOptions.plugins().stream().map(jar -> jar.toAbsolutePath().toString()).toList());
    }

    Experiment experiment() {
        for (String jar : plugins) {
            DecoderOptions.loadPlugin(Path.of(jar));
        }
        Modem modem = Modem.of(modulation).withDemapper(demapper).withInterleaver(interleaver);
        return new Experiment(Code.parse(code), new Channel(kind, parameter, modem, Generator.parse(generator)), seed,
                decoders.stream().map(DecoderOptions::parse).toList());
    }
}
