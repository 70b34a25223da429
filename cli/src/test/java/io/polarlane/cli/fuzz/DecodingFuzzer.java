package io.polarlane.cli.fuzz;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.ScaleCheck;
import io.polarlane.cli.decoding.DecodedOutput;
import io.polarlane.cli.decoding.FailureCheck;
import io.polarlane.cli.decoding.LlrCheck;
import io.polarlane.cli.decoding.LlrScale;
import io.polarlane.cli.decoding.Pipeline;
import io.polarlane.cli.decoding.SoftFiles;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameReaders;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.frames.Output;
import io.polarlane.cli.frames.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;

/** What follows the parsers: any floats, through the checks of scale and sign and a decoder, to the status file. */
public final class DecodingFuzzer {
    private static final Code CODE = Code.polar(24, 6).crc(Crc.CRC6).build();
    private static final List<String> DECODERS = List.of("sc", "pscl:L=4", "ascl:L=4", "scl:L=2,arith=exact");
    private static final int AUTO_SCALE = 4;
    private static final int LISTS = 8;

    private DecodingFuzzer() {}

    /** The first byte picks the decoder and the options. */
    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            int frameBytes = Float.BYTES * CODE.length();
            int wholeFrames = (input.length - 1) / frameBytes * frameBytes;
            Input frames = Input.standard(new ByteArrayInputStream(input, 1, wholeFrames));
            Contract.check(() -> decode(frames, input[0] & 0xFF));
        }
    }

    public static List<byte[]> seeds() {
        Random random = new Random(1);
        List<byte[]> seeds = new ArrayList<>();
        for (float scale : new float[] {1, -1, 1e-40f, 1e38f}) {
            for (int flags = 0; flags < 2 * LISTS; flags++) {
                ByteBuffer seed = ByteBuffer.allocate(1 + 3 * Float.BYTES * CODE.length());
                for (seed.order(ByteOrder.LITTLE_ENDIAN).put((byte) flags); seed.hasRemaining(); ) {
                    seed.putFloat(scale * (float) random.nextGaussian(4, Math.sqrt(8)));
                }
                seeds.add(seed.array());
            }
        }
        return seeds;
    }

    private static void decode(Input input, int flags) throws IOException {
        String spec = DECODERS.get(flags % DECODERS.size());
        Supplier<Decoder> decoders = () -> CODE.decoder(spec + (spec.contains(":") ? "," : ":") + "backend=scalar");
        LlrScale scale = new LlrScale(CODE, 1,
                (flags & AUTO_SCALE) == 0 ? OptionalDouble.of(1) : OptionalDouble.empty(),
                new ScaleCheck(CODE, true), Contract::checkMessage);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        FrameWriter payloads = new FrameWriter(
                "-", new ByteArrayOutputStream(), FrameFormat.U8, new FrameShape(true, CODE.payloadLength()));
        DecodedOutput output = new DecodedOutput(CODE, payloads, Output.open("-", csv),
                (flags & LISTS) == 0 ? null : Output.open("-", csv), null, new SoftFiles(null, null, CODE.length(), 1),
                new FailureCheck(CODE, decoders.get().options(),
                        new FailureCheck.Suspects("--llr-sign positive-1", "-K", null), Contract::checkMessage));
        try (Pipeline pipeline = new Pipeline(CODE, decoders.get(), decoders, 1, output)) {
            pipeline.run(input, FrameReaders.open(input, FrameFormat.F32, new FrameShape(false, CODE.length()),
                    new ReadOptions(null, null, null, _ -> {})), new LlrCheck(input, Contract::checkMessage), scale,
                    _ -> {});
        }
        output.commit();
        if (csv.toString(StandardCharsets.US_ASCII).contains("NaN") || scale.estimated().equals("0")) {
            throw new AssertionError("scaled by " + scale.estimated() + ": " + csv);
        }
    }
}
