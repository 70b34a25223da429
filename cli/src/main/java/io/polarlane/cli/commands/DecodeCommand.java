package io.polarlane.cli.commands;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.ScaleCheck;
import io.polarlane.cli.decoding.DecodedOutput;
import io.polarlane.cli.decoding.FailureCheck;
import io.polarlane.cli.decoding.LlrCheck;
import io.polarlane.cli.decoding.LlrScale;
import io.polarlane.cli.decoding.Pipeline;
import io.polarlane.cli.decoding.SoftFiles;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameReader;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.frames.Output;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.options.CodeOptions;
import io.polarlane.cli.options.DecoderChoice;
import io.polarlane.cli.options.FrameFileOptions;
import io.polarlane.cli.options.LlrOptions;
import io.polarlane.cli.options.SoftOptions;
import io.polarlane.cli.terminal.Invocation;
import io.polarlane.cli.terminal.Progress;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Decodes the frames of a file or a pipe. */
@Command(name = "decode", description = "Decode frames of LLRs into payload bits (default decoder: pscl:L=8).",
        footer = {"", "Examples:",
            "  polarlane encode -N 1024 -K 512 --crc 11 --random 100 --ebn0 2.5 -o capture.f32",
            "  polarlane decode -N 1024 -K 512 --crc 11 capture.f32 -o bits.txt --status status.csv",
            "  polarlane decode -N 1024 -K 512 --crc 11 -d scl:L=32 --input-format f32 < capture.f32"})
final class DecodeCommand implements Callable<Integer> {
    /** Below this many LLRs times L, a run ends before the JVM has compiled the vector kernels. */
    private static final long SMALL_WORK = 1L << 27;
    /** A long list often does far less work than L paths, so a large job also has at least this many LLRs. */
    private static final long LARGE_INPUT = 1L << 24;

    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeOptions codeOptions;

    @Mixin
    private DecoderChoice decoders;

    @Mixin
    private FrameFileOptions files;

    @Mixin
    private LlrOptions llrOptions;

    @Mixin
    private SoftOptions softOptions;

    @Option(names = "--ebn0", paramLabel = "DB",
            description = "The channel's Eb/N0, for sequential decoders, drift, ledger and mt=dynamic.")
    private @Nullable Double ebn0;

    @Option(names = "--status", paramLabel = "FILE", description = "Write each frame's CRC result and metric as CSV.")
    private @Nullable String statusFile;

    @Option(names = "--list", paramLabel = "FILE", description = "Write each frame's whole final list as CSV.")
    private @Nullable String listFile;

    @Option(names = "--fields", paramLabel = "FILE", description = "Write a line of JSON for each frame: passed, and"
            + " nr-pbch's MIB or nr-dci's rnti.")
    private @Nullable String fieldsFile;

    @Option(names = "--trace", description = "Show each step of decoding on standard error. For short codes.")
    private boolean trace;

    @Option(names = "--threads", paramLabel = "COUNT",
            description = "Threads that decode (default: one a core). The output does not depend on it.")
    private @Nullable Integer threads;

    @Override
    public Integer call() throws IOException {
        Invocation call = Invocation.of(spec);
        DecoderOptions options = decoderOptions();
        codeOptions.checkRoomFor(List.of(options));
        if (threads != null && (threads < 1 || threads > Limits.DECODE_THREADS)) {
            throw new IllegalArgumentException(
                    "--threads " + threads + " is out of range; use 1 to " + Limits.DECODE_THREADS);
        }
        Code code = codeOptions.code(ebn0);
        float sign = llrOptions.sign();
        OptionalDouble factor = llrOptions.scale();
        try (Input input = files.open(
                statusFile, listFile, fieldsFile, softOptions.confidenceFile(), softOptions.llrFile())) {
            long llrs = files.estimateValues(input);
            boolean small = llrs >= 0 && llrs < SMALL_WORK / options.listSize();
            if (!small && llrs >= LARGE_INPUT) {
                startOnVectors(code, options);
            }
            DecoderOptions running = small ? instead(options, Backend.SCALAR) : options;
            // Made before any input is read, so that a size that cannot be decoded is refused at once.
            Decoder first = code.decoder(trace ? running.withTrace(call::tell) : running);
            boolean needsScale = ScaleCheck.matters(first.options()) || softOptions.confidenceFile() != null
                    || softOptions.llrFile() != null;
            LlrScale scale = new LlrScale(code, sign, factor, new ScaleCheck(code, needsScale), call::warn);
            FailureCheck failureCheck = new FailureCheck(code, options, new FailureCheck.Suspects(
                    llrOptions.otherSign(), codeOptions.usualMistakes(), codeOptions.twinOfOtherSign()), call::warn);
            try (FrameWriter payloads = files.writer(new FrameShape(true, code.payloadLength()));
                    Output status = csv(statusFile, "--status");
                    Output lists = csv(listFile, "--list");
                    Output fields = fieldsFile == null ? null : Output.open(fieldsFile, call.out());
                    FrameWriter confidences = softOptions.confidenceWriter(files);
                    FrameWriter posteriors = softOptions.llrWriter(files, code.length())) {
                FrameReader reader = files.reader(input, new FrameShape(false, code.length()));
                payloads.expect(reader.frames());
                SoftFiles soft = new SoftFiles(confidences, posteriors, code.length(), sign / (float) factor.orElse(1));
                DecodedOutput results = new DecodedOutput(code, payloads, status, lists, fields, soft, failureCheck);
                int workers = trace ? 1 : threads(code, options, small);
                try (Pipeline pipeline = new Pipeline(code, first, () -> code.decoder(running), workers, results);
                        Progress progress = new Progress(spec, "decode")) {
                    pipeline.run(input, reader, new LlrCheck(input, call::warn), scale,
                            frames -> FrameFileOptions.showProgress(progress, input, reader, frames));
                }
                results.commit();
                summarise(code, first.options().withBackend(options.backend()), results, scale);
            }
        }
        return 0;
    }

    private DecoderOptions decoderOptions() {
        decoders.defaultTo("pscl:L=8");
        if (decoders.specs().size() > 1) {
            throw new IllegalArgumentException("decode runs one decoder; give -d once, or compare with simulate");
        }
        DecoderOptions options = decoders.options().getFirst();
        if (options.needsEbN0() && ebn0 == null) {
            throw new IllegalArgumentException(decoders.specs().getFirst() + " needs the channel's Eb/N0; give it in"
                    + " dB, as in --ebn0 2.5");
        }
        return ebn0 == null ? options : options.withEbN0(ebn0);
    }

    /** Once one decoder is on vectors, all of its kind in this JVM follow. */
    private static void startOnVectors(Code code, DecoderOptions options) {
        DecoderOptions onVectors = instead(options, Backend.VECTOR);
        if (onVectors.backend() != options.backend() && Backend.AUTO.bits() > 0) {
            code.decoder(onVectors);
        }
    }

    /** These kernels, where {@code auto} would have chosen. */
    private static DecoderOptions instead(DecoderOptions options, Backend backend) {
        return options.backend() == Backend.AUTO && options.arithmetic() == DecoderOptions.Arithmetic.FAST
                ? options.withBackend(backend) : options;
    }

    private int threads(Code code, DecoderOptions options, boolean small) {
        int usual = small && options.arithmetic() == DecoderOptions.Arithmetic.FAST
                ? 1 : Runtime.getRuntime().availableProcessors();
        return Math.min(threads == null ? usual : threads, Pipeline.threadsThatFit(code, options.listSize()));
    }

    private @Nullable Output csv(@Nullable String name, String option) throws IOException {
        if (name == null) {
            return null;
        }
        FrameFormat format = FrameFormat.ofExtension(name);
        if (name.toLowerCase(Locale.ROOT).endsWith(".json")
                || (format != null && format != FrameFormat.CSV && format != FrameFormat.TXT)) {
            throw new IllegalArgumentException(option + " writes CSV, not what '" + name + "' names; end it in .csv");
        }
        return Output.open(name, Invocation.of(spec).out());
    }

    private void summarise(Code code, DecoderOptions options, DecodedOutput results, LlrScale scale) {
        Invocation call = Invocation.of(spec);
        call.tell(code + "; " + options + (llrOptions.scale().isEmpty() ? "; LLRs times " + scale.estimated() : ""));
        call.tell("Decoded " + results.frames() + (results.frames() == 1 ? " frame; " : " frames; ")
                + results.failures() + " failed" + (code.crc().isPresent() ? ""
                : code.rejectsNoise() ? " as not sent" : " (no CRC, so errors go unseen)"));
    }
}
