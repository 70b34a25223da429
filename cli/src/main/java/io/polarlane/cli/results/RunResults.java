package io.polarlane.cli.results;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Counts;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Generator;
import io.polarlane.bench.Modem;
import io.polarlane.bench.Row;
import io.polarlane.bench.Tally;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The parts of their results that {@code bench}, {@code simulate} and {@code tune} have in common. */
public final class RunResults {
    private final Findings results = new Findings();
    private final boolean sweeps;
    private final Set<String> settings = new LinkedHashSet<>();

    /** Starts the results with all that is needed to repeat the run. {@code first} is its first point. */
    public RunResults(String command, List<String> arguments, Experiment first, boolean sweeps, List<Channel> points,
            int threads, Backend backend) {
        this.sweeps = sweeps;
        Code code = first.code();
        Row run = results.run().put("version", Version.number()).put("command", command)
                .put("arguments", arguments)
                .put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("seed", first.seed()).put("code", codeName(code))
                .put("n", code.length()).put("k", code.payloadLength())
                .put("crc", code.crc().map(Crc::toString).orElse(null))
                .put("profile", sweeps ? null : code.profileHex())
                .put("channel", first.channel().kind().label())
                .put("points", points.stream().map(Channel::parameter).toList()).put("threads", threads)
                .put("code_spec", sweeps ? null : code.spec());
        describe(first.channel(), run);
        Machine.describe(backend, run);
        results.heading(codeHeading(codeName(code)));
        machineHeadings(threads + (threads == 1 ? " thread" : " threads"), backend).forEach(results::heading);
        pointColumn(results, first.channel().kind().hasEbN0());
    }

    /** Records all of a channel but its parameter in JSON's {@code run}. */
    public static void describe(Channel channel, Row run) {
        Modem modem = channel.modem();
        run.put("channel", channel.kind().label()).put("modulation", modem.modulation())
                .put("demapper", modem.demapper()).put("interleaver", modem.interleaver())
                .put("generator", channel.generator().toString());
        if (channel.custom() != null) {
            run.put("channel_name", channel.name());
        }
    }

    /** The name without the parameter. */
    public static String modelName(Channel channel) {
        return channel.custom() == null ? channel.kind().label() : channel.name();
    }

    public static String framesHeading(Channel channel, long seed) {
        return "Frames   " + (channel.kind().hasSignal() ? modelName(channel) + ", random payloads" : "noise only")
                + (channel.modem().equals(Modem.BPSK) ? "" : ", " + channel.modem()) + ", seed " + seed
                + (channel.generator().equals(Generator.ZIGGURAT) ? "" : " of " + channel.generator());
    }

    public static String codeHeading(String code) {
        return "Code     " + code.replaceFirst("profile ga:(-?[0-9.]+)", "$0 (designed for $1 dB)");
    }

    public static List<String> machineHeadings(String workers, Backend backend) {
        return List.of("CPU      " + Machine.cpu() + "; " + workers, "JVM      " + Machine.jvm(),
                "Vectors  " + Machine.kernels(backend));
    }

    public static void pointColumn(Findings results, boolean hasEbN0) {
        results.column("ebn0", hasEbN0 ? "Eb/N0\n(dB)" : "P", "%s");
    }

    public Findings results() {
        return results;
    }

    /** Adds a point's rows, one for each decoder. Their {@code settings} may be another engine's. */
    public void addRows(Experiment point, List<Row> rows) {
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            DecoderOptions asked = point.decoders().get(i);
            Object inForce = row.get("settings");
            if (!asked.toString().equals(inForce)) {
                settings.add(row.get("decoder") + " is " + inForce
                        + (asked.needsEbN0() ? " at " + point.channel() : ""));
            }
            if (point.baseline(i) == i) {
                row.show("extra_errors", "base").show("spared_errors", "base");
            }
            if (sweeps) {
                row.detail("profile", point.code().profileHex());
            }
            results.add(row);
        }
    }

    /** Adds one row. */
    public Row row(Experiment point, String decoder, String baseline, Tally tally) {
        Row row = Counts.of(tally, point.channel()).row(point, decoder, baseline);
        if (sweeps) {
            row.detail("profile", point.code().profileHex());
        }
        results.add(row);
        return row;
    }

    /** Says below the table which defaults the decoders filled in. */
    public void noteSettings() {
        noteSettings(results, settings);
    }

    public static void noteSettings(Findings results, Set<String> settings) {
        if (!settings.isEmpty()) {
            results.note("With its defaults, " + String.join("; ", settings) + ".");
        }
    }

    private String codeName(Code code) {
        return sweeps ? code.toString().replaceFirst("profile ga:-?[0-9.]+", "profile ga:sweep") : code.toString();
    }
}
