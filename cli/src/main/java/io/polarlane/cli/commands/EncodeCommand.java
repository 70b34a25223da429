package io.polarlane.cli.commands;

import io.polarlane.Code;
import io.polarlane.Encoder;
import io.polarlane.bench.Channel;
import io.polarlane.bench.FrameSource;
import io.polarlane.cli.decoding.LlrScale;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameReader;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.options.ChannelOptions;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.CoresetOptions;
import io.polarlane.cli.options.FrameFileOptions;
import io.polarlane.cli.options.LlrOptions;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Encodes the payloads of a file or a pipe, or random ones. */
@Command(name = "encode", description = "Encode payload bits into codewords or, with --ebn0, into noisy LLRs.",
        footer = {"", "Examples:",
            "  echo 1001 | polarlane encode --code pac -N 8 -K 4 --poly 321",
            "  polarlane encode -N 1024 -K 512 --random 100 --payloads sent.txt --ebn0 3 -o capture.f32",
            "  polarlane encode -N 1024 -K 512 sent.txt -o codewords.npy",
            "  polarlane encode --code nr-dci -K 39 -E 432 --rbs 48 --symbols 2 --cce 4 --random 8 --ebn0 6"})
final class EncodeCommand implements Callable<Integer> {
    private static final int PROGRESS_FRAMES = 64;

    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeOptions codeOptions;

    @Mixin
    private FrameFileOptions files;

    @Option(names = "--random", paramLabel = "FRAMES", description = "Encode this many random payloads, not INPUT.")
    private @Nullable Long randomFrames;

    @Option(names = "--payloads", paramLabel = "FILE", description = "Also write the payloads, as the extension says.")
    private @Nullable String payloadFile;

    @Mixin
    private ChannelOptions channelOptions;

    @Option(names = "--seed", paramLabel = "SEED", description = "For the noise and random payloads (default: 1).")
    private long seed = 1;

    @Mixin
    private LlrOptions llrOptions;

    @Option(names = "--cce", paramLabel = "CCE", description = "Where a DCI starts in the CORESET of --rbs (default:"
            + " 0). Each frame is then a slot for search: LLRs with noise on the other REGs, or without a channel, 1"
            + " and -1 among zeros.")
    private @Nullable Integer cce;

    @Mixin
    private CoresetOptions grid;

    @Override
    public Integer call() throws IOException {
        Channel channel = channelOptions.onePoint(codeOptions).orElse(null);
        boolean inSlots = grid.given() || cce != null;
        boolean writesLlrs = channel != null || inSlots;
        checkOptions(writesLlrs);
        codeOptions.checkForSender();
        Code code = codeOptions.code(channel != null && channel.kind().hasEbN0() ? channel.parameter() : null);
        FrameSource source = channel == null ? null : new FrameSource(code, channel, seed);
        SlotFiller slots =
                inSlots ? new SlotFiller(code, grid.coreset(), Objects.requireNonNullElse(cce, 0), source) : null;
        FrameShape shape = new FrameShape(!writesLlrs, slots == null ? code.length() : slots.length());
        FrameShape payloadShape = new FrameShape(true, code.payloadLength());
        long frames;
        try (Input input = files.open(payloadFile);
                FrameWriter out = files.writer(shape);
                FrameWriter copy = payloadFile == null ? null : files.writer(payloadFile,
                        Objects.requireNonNullElse(FrameFormat.ofExtension(payloadFile), FrameFormat.TXT),
                        payloadShape)) {
            input.whenIdle(out::flush);
            FrameReader payloads =
                    randomFrames == null ? files.reader(input, payloadShape) : new RandomPayloads(randomFrames, seed);
            frames = encode(code, source, slots, input, payloads, out, copy);
            out.commit();
            if (copy != null) {
                copy.commit();
            }
        }
        Invocation.of(spec).tell("Encoded " + frames + (frames == 1 ? " frame of " : " frames of ") + code);
        return 0;
    }

    private void checkOptions(boolean writesLlrs) {
        if (randomFrames != null && files.namesInput()) {
            throw new IllegalArgumentException("--random makes the payloads, so INPUT would be ignored; give one of"
                    + " them, and name the output with -o");
        }
        if (randomFrames != null && randomFrames < 1) {
            throw new IllegalArgumentException("--random " + randomFrames + " makes no frames; give 1 or more");
        }
        if (!writesLlrs && llrOptions.given()) {
            throw new IllegalArgumentException("--llr-sign and --llr-scale apply to LLRs; add --ebn0 to write those");
        }
        if (llrOptions.scale().isEmpty()) {
            throw new IllegalArgumentException("--llr-scale auto is for decode; give encode a number, such as 8");
        }
    }

    private long encode(Code code, @Nullable FrameSource source, @Nullable SlotFiller slots, Input input,
            FrameReader payloads, FrameWriter out, @Nullable FrameWriter copy) throws IOException {
        Encoder encoder = code.encoder();
        float factor = llrOptions.sign() * (float) llrOptions.scale().orElseThrow();
        float[] values = new float[code.payloadLength()];
        byte[] payload = new byte[code.payloadLength()];
        byte[] codeword = new byte[code.length()];
        float[] llrs = new float[code.length()];
        long frames = 0;
        try (Progress progress = new Progress(spec, "encode")) {
            for (; payloads.read(values); frames++) {
                for (int i = 0; i < payload.length; i++) {
                    payload[i] = (byte) values[i];
                }
                if (randomFrames != null) {
                    encoder.setFixedBits(payload);
                }
                encoder.encode(payload, codeword);
                if (copy != null) {
                    encoder.setFixedBits(payload);
                    copy.write(payload);
                }
                if (slots != null) {
                    float[] slot = slots.slot(frames, codeword);
                    LlrScale.multiply(slot, factor);
                    out.write(slot);
                } else if (source == null) {
                    out.write(codeword);
                } else {
                    source.transmit(frames, codeword, llrs);
                    LlrScale.multiply(llrs, factor);
                    out.write(llrs);
                }
                if (frames % PROGRESS_FRAMES == 0) {
                    FrameFileOptions.showProgress(progress, input, payloads, frames);
                }
            }
        }
        return frames;
    }
}
