package io.polarlane.cli.fuzz;

import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.frames.Input;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The metadata of a SigMF recording, beside fixed samples. */
public final class SigMfFuzzer {
    private static final int SAMPLE_BYTES = 96;
    private static final String EVERY_KEY = """
            {"global": {"core:datatype": "ri16_be", "core:num_channels": 1, "core:dataset": "r.sigmf-data",
                        "core:trailing_bytes": 6},
             "captures": [{"core:header_bytes": 2}, {"core:header_bytes": 0}], "annotations": [{"a": [1.5, null]}]}
            """;

    private SigMfFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        FrameCase file = FrameCase.of(input);
        Scratch.file("r.sigmf-data", new byte[SAMPLE_BYTES]);
        Path meta = Scratch.file("r.sigmf-meta", file.content());
        Contract.check(() -> file.read(Input.open(meta), FrameFormat.SIGMF));
    }

    public static List<byte[]> seeds() throws IOException {
        Scratch.file("r.sigmf-data", new byte[0]);
        Path meta = Scratch.file("r.sigmf-meta", new byte[0]);
        try (FrameWriter writer = new FrameWriter(
                meta.toString(), OutputStream.nullOutputStream(), FrameFormat.SIGMF, new FrameShape(false, 4))) {
            writer.commit();
        }
        return List.of(new FrameCase(0, 4, Files.readAllBytes(meta)).bytes(),
                new FrameCase(0, 4, EVERY_KEY.getBytes(StandardCharsets.UTF_8)).bytes(),
                new FrameCase(0, 4, EVERY_KEY.getBytes(StandardCharsets.UTF_16)).bytes());
    }

    public static List<String> words() {
        return List.of("\\n", "\\u0000", "\\ud800", "\\u202e", "cf32_le", "rf64", "ri8", "ri32", "[", "{\"a\":", "-1",
                "1e400", "null", "x".repeat(60));
    }
}
