package io.polarlane.cli.options;

import io.polarlane.Llrs;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FrameSource;
import io.polarlane.bench.SpeedMeter;
import io.polarlane.bench.Timing;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.results.FileNames;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that write the frames that {@code bench} timed, for another decoder or a closer look. */
public final class PoolFileOptions {
    private static final String POOL = "--save-pool";
    private static final String PAYLOADS = "--save-payloads";
    private static final String SLOWEST = "--slowest";
    private static final Set<FrameFormat> FOR_FLOATS = EnumSet.complementOf(
            EnumSet.of(FrameFormat.U8, FrameFormat.BIN, FrameFormat.HEX, FrameFormat.I8, FrameFormat.I16));
    private static final Set<FrameFormat> FOR_BITS = EnumSet.complementOf(
            EnumSet.of(FrameFormat.F32, FrameFormat.F64, FrameFormat.I8, FrameFormat.I16, FrameFormat.SIGMF));

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = POOL, paramLabel = "FILE", description = "Write the LLRs that were timed, in the type of"
            + " --llr-type. Several points get a file each, such as pool-2dB.f32.")
    private @Nullable String pool;

    @Option(names = PAYLOADS, paramLabel = "FILE", description = "Write the payloads that were sent, likewise.")
    private @Nullable String payloads;

    @Option(names = SLOWEST, paramLabel = "FILE", description = "Write the LLRs of the 100 frames that the decoder"
            + " itself needs longest for, the slowest first. Several decoders or points get a file each.")
    private @Nullable Path slowest;

    private boolean filePerPoint;
    /** The file of {@code --slowest} for each row of a point, before the point is added to its name. */
    private List<String> slowestFiles = List.of();

    /** Refuses a file that could not be written, or whose format would change the numbers. A label names a row. */
    public void check(OutputOptions output, List<Channel> points, List<String> labels, int batch, Llrs.Type type)
            throws IOException {
        filePerPoint = points.size() > 1;
        Set<Path> taken = new HashSet<>();
        Path results = output.target();
        if (results != null) {
            taken.add(results.toAbsolutePath().normalize());
        }
        if (pool != null) {
            requireLlrFormat(POOL, pool, type);
            checkFiles(pool, output, points, taken);
        }
        if (payloads != null) {
            requireFormat(PAYLOADS, payloads, FOR_BITS, "bits");
            checkFiles(payloads, output, points, taken);
        }
        if (slowest != null) {
            if (batch > 1) {
                throw new IllegalArgumentException(SLOWEST + " needs the time of each frame; leave out --batch");
            }
            String name = slowest.toString();
            requireLlrFormat(SLOWEST, name, type);
            slowestFiles = labels.size() == 1 ? List.of(name)
                    : FileNames.distinct(labels).stream().map(label -> withSuffix(name, label)).toList();
            for (String file : slowestFiles) {
                checkFiles(file, output, points, taken);
            }
        }
    }

    /**
     * Writes a point's first {@code frames} frames, and each row's slowest, as {@code meter} gives them to a decoder.
     */
    public void write(Experiment point, long frames, List<Timing> rows, SpeedMeter meter) throws IOException {
        if (pool != null || payloads != null) {
            write(point, () -> LongStream.range(0, frames).iterator(), pool, payloads, meter);
        }
        for (int row = 0; row < slowestFiles.size(); row++) {
            write(point, rows.get(row).slowestFrames(), slowestFiles.get(row), null, meter);
        }
    }

    private void write(Experiment point, Iterable<Long> frames, @Nullable String llrFile, @Nullable String payloadFile,
            SpeedMeter meter) throws IOException {
        FrameSource source = point.newSource();
        float[] llrs = new float[point.code().length()];
        byte[] payload = new byte[point.code().payloadLength()];
        long count = 0;
        try (FrameWriter received = writer(llrFile, point.channel(), new FrameShape(false, llrs.length));
                FrameWriter sent = writer(payloadFile, point.channel(), new FrameShape(true, payload.length))) {
            for (long frame : frames) {
                source.frame(frame, payload, llrs);
                meter.quantize(llrs);
                if (received != null) {
                    received.write(llrs);
                }
                if (sent != null) {
                    sent.write(payload);
                }
                count++;
            }
            if (received != null) {
                received.commit();
            }
            if (sent != null) {
                sent.commit();
            }
        }
        if (llrFile != null) {
            Invocation.of(spec).say("saved " + count + " frames in " + at(llrFile, point.channel())
                    + (meter.llrScale() == 1 ? "" : "; decode them with --llr-scale " + meter.llrScale()));
        }
    }

    private static void requireLlrFormat(String option, String name, Llrs.Type type) {
        Set<FrameFormat> exact = switch (type) {
            case F32 -> FOR_FLOATS;
            case I16 -> EnumSet.of(FrameFormat.I16);
            case I8 -> EnumSet.of(FrameFormat.I8);
        };
        requireFormat(option, name, exact, "the LLRs of --llr-type " + type.name().toLowerCase(Locale.ROOT));
    }

    private static void requireFormat(String option, String name, Set<FrameFormat> allowed, String content) {
        if (!allowed.contains(FrameFormat.ofExtension(name))) {
            throw new IllegalArgumentException(option + " needs a file that holds " + content + ", not '"
                    + Echo.ofPath(name) + "'; end it in " + (allowed.size() > 1 ? "one of " : "")
                    + allowed.stream().map(format -> "." + format).collect(Collectors.joining(", ")));
        }
    }

    private void checkFiles(String name, OutputOptions output, List<Channel> points, Set<Path> taken)
            throws IOException {
        for (Channel point : points) {
            String file = at(name, point);
            String stem = file.substring(0, file.lastIndexOf('.'));
            for (String each : FrameFormat.ofExtension(name) == FrameFormat.SIGMF
                    ? List.of(stem + ".sigmf-data", stem + ".sigmf-meta") : List.of(file)) {
                if (!taken.add(Path.of(each).toAbsolutePath().normalize())) {
                    throw new IllegalArgumentException("two outputs would go to '" + each + "'; give each a file");
                }
                output.check(Path.of(each));
            }
        }
    }

    private String at(String name, Channel point) {
        return filePerPoint ? withSuffix(name, point.toString().replaceAll("[ :]", "")) : name;
    }

    private static String withSuffix(String name, String suffix) {
        int dot = name.lastIndexOf('.');
        return name.substring(0, dot) + "-" + suffix + name.substring(dot);
    }

    private @Nullable FrameWriter writer(@Nullable String name, Channel point, FrameShape shape) throws IOException {
        return name == null ? null : new FrameWriter(
                at(name, point), OutputStream.nullOutputStream(), FrameFormat.of(name, null, POOL), shape);
    }
}
