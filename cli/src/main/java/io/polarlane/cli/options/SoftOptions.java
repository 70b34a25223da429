package io.polarlane.cli.options;

import static io.polarlane.cli.frames.FrameFormat.CSV;
import static io.polarlane.cli.frames.FrameFormat.F32;
import static io.polarlane.cli.frames.FrameFormat.F64;
import static io.polarlane.cli.frames.FrameFormat.I16;
import static io.polarlane.cli.frames.FrameFormat.I8;
import static io.polarlane.cli.frames.FrameFormat.MAT;
import static io.polarlane.cli.frames.FrameFormat.NPY;
import static io.polarlane.cli.frames.FrameFormat.NPZ;
import static io.polarlane.cli.frames.FrameFormat.SIGMF;
import static io.polarlane.cli.frames.FrameFormat.TXT;

import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.io.Echo;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask {@code decode} for soft output. */
public final class SoftOptions {
    private static final List<FrameFormat> FOR_PROBABILITIES = List.of(TXT, CSV, F32, F64, NPY, NPZ, MAT);
    private static final List<FrameFormat> FOR_LLRS = List.of(TXT, CSV, F32, F64, I8, I16, NPY, NPZ, MAT, SIGMF);

    @Option(names = "--confidence", paramLabel = "FILE",
            description = "Write the probability that each frame's payload is right. For scl, pscl and ascl.")
    private @Nullable String confidenceFile;

    @Option(names = "--soft", paramLabel = "FILE",
            description = "Write N posterior LLRs a frame, in the input's sign and scale. For scl, pscl and ascl.")
    private @Nullable String llrFile;

    public @Nullable String confidenceFile() {
        return confidenceFile;
    }

    public @Nullable String llrFile() {
        return llrFile;
    }

    public @Nullable FrameWriter confidenceWriter(FrameFileOptions files) throws IOException {
        return confidenceFile == null ? null : files.writer(confidenceFile,
                format(confidenceFile, "--confidence", FOR_PROBABILITIES), new FrameShape(false, 1, "confidence"));
    }

    public @Nullable FrameWriter llrWriter(FrameFileOptions files, int length) throws IOException {
        return llrFile == null ? null
                : files.writer(llrFile, format(llrFile, "--soft", FOR_LLRS), new FrameShape(false, length));
    }

    private static FrameFormat format(String name, String option, List<FrameFormat> allowed) {
        FrameFormat format = name.equals("-") || name.startsWith("/dev/") ? TXT : FrameFormat.ofExtension(name);
        if (format == null || !allowed.contains(format)) {
            throw new IllegalArgumentException(option + " cannot be written as '" + Echo.ofPath(name)
                    + "'; end the name in " + allowed.stream().map(one -> "." + one).collect(Collectors.joining(", ")));
        }
        return format;
    }
}
