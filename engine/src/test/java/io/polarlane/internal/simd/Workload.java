package io.polarlane.internal.simd;

import static io.polarlane.Llrs.Type.F32;
import static io.polarlane.Llrs.Type.I16;
import static io.polarlane.Llrs.Type.I8;
import static io.polarlane.Results.Output.CONFIDENCE;
import static io.polarlane.Results.Output.METRICS;
import static io.polarlane.Results.Output.SOFT;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Seeded frames for one decoder, which {@link KernelCheck} decodes in one call.
 *
 * @param ebn0 in dB; low enough for the kernels that the workload is there for to run in most frames
 * @param inMemory whether floats lie in native memory
 */
record Workload(Code code, String decoder, double ebn0, Llrs.Type type, int frames, List<Results.Output> outputs,
        boolean inMemory) {
    /** Together they run every vector kernel, at every width and under emulation. A new kernel adds a line. */
    static final List<Workload> ALL = List.of(
            of(Code.polar(512, 256).build(), "sc", 1.5, F32, 3),
            of(Code.polar(256, 128).build(), "sc", 4, F32, 64),
            new Workload(Code.polar(256, 128).build(), "sc", 4, F32, 64, List.of(), true),
            of(Code.pac(128, 64).build(), "sc:bits=8", 2, F32, 64),
            of(Code.polar(256, 128).systematic().build(), "sc:bits=8", 2, I8, 64),
            of(Code.pac(128, 64).build(), "ascl:L=8", 3, F32, 32),
            // The screen adds up magnitudes only for a long code.
            of(Code.polar(512, 256).build(), "ascl:L=12", 2, F32, 32),
            of(Code.polar(128, 64).crc(Crc.CRC6).build(), "ascl:L=32,ladder=4/24", 2, F32, 32),
            of(Code.nrUci(120, 70), "scl:L=8", 2, F32, 64),
            of(Code.nrDci(432, 40, 0x4601), "pscl:L=8", 1, F32, 4),
            of(Code.polar(512, 400).crc(Crc.CRC6).build(), "scl:L=8", 2.5, I16, 4, METRICS),
            of(Code.pac(128, 64).build(), "pscl:L=32", 1.5, F32, 8, METRICS),
            of(Code.pac(128, 64).build(), "pscl:L=32", 1.5, F32, 4, CONFIDENCE, SOFT),
            of(Code.pac(128, 64).build(), "scl:L=32", 1.5, F32, 2),
            of(Code.pac(128, 64).build(), "scl:L=48", 1.5, I8, 2),
            of(Code.pac(128, 64).build(), "scl:L=32,select=sort", 1.5, F32, 2),
            // Shortening in mid-word makes the convolution a matrix.
            of(Code.pac(120, 60).shortenedByBitReversal().build(), "pscl:L=32", 1.5, F32, 4),
            of(Code.polar(256, 128).build(), "pscl:L=8,mt=-12nats", 1.5, F32, 4),
            of(Code.nrUci(100, 14), "ascl:L=8", 0, F32, 8));

    private static Workload of(
            Code code, String decoder, double ebn0, Llrs.Type type, int frames, Results.Output... outputs) {
        return new Workload(code, decoder, ebn0, type, frames, List.of(outputs), false);
    }

    /** Fixed-point LLRs have the scales that the decoders take without converting. */
    Llrs llrs() {
        float[] floats = Frames.batch(code, frames, ebn0, new SplittableRandom(3));
        short[] shorts = new short[floats.length];
        byte[] bytes = new byte[floats.length];
        for (int i = 0; i < floats.length; i++) {
            shorts[i] = (short) Math.round(16 * floats[i]);
            bytes[i] = (byte) Math.clamp(Math.round(4 * floats[i]), Byte.MIN_VALUE, Byte.MAX_VALUE);
        }
        return switch (type) {
            case F32 -> inMemory ? Llrs.of(Arena.ofAuto().allocateFrom(JAVA_FLOAT, floats), F32, 1) : Llrs.of(floats);
            case I16 -> Llrs.of(shorts, 1f / 16);
            case I8 -> Llrs.of(bytes, 1f / 4);
        };
    }

    @Override
    public String toString() {
        return decoder + " on " + frames + " " + type + " frames of " + code.spec()
                + (inMemory ? " in native memory" : "");
    }
}
