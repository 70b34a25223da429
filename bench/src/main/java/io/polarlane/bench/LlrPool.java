package io.polarlane.bench;

import io.polarlane.Decoder;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Frames in the type that a timed call is given, one after another as a caller's would lie. It is filled again for each
 * pool of a run, so deep tails take no more memory. Threads can share it between two fillings.
 */
final class LlrPool {
    private static final int CACHE_LINE = 64;

    private final FrameSource source;
    private final Llrs.Type type;
    private final byte[] payload;
    private final float[] frame;
    private final MemorySegment values;
    private final Llrs llrs;
    /** The copy for decoders from outside. A block starts on a cache line, and so does each call within it. */
    private final MemorySegment[] nativeBlocks;
    private final Llrs[] nativeLlrs;
    private final int blockFrames;

    /** Room for {@code pass}. With {@code nativeCopy} every frame is held in native memory too. */
    LlrPool(Experiment experiment, Pass pass, Llrs.Type type, boolean nativeCopy) {
        int length = experiment.code().length();
        if ((long) pass.frames() * length > 1 << 30) {
            throw new IllegalArgumentException("a batch of " + pass.batch() + " frames has more than 2^30 LLRs;"
                    + " lower --batch");
        }
        long frameBytes = (long) length * type.bytes();
        FramePool.checkRoom(pass.frames() * frameBytes);
        this.type = type;
        source = experiment.newSource();
        payload = new byte[experiment.code().payloadLength()];
        frame = new float[length];
        int count = pass.frames() * length;
        values = switch (type) {
            case F32 -> MemorySegment.ofArray(new float[count]);
            case I16 -> MemorySegment.ofArray(new short[count]);
            case I8 -> MemorySegment.ofArray(new byte[count]);
        };
        Object array = values.heapBase().orElseThrow();
        llrs = switch (type) {
            case F32 -> Llrs.of((float[]) array);
            case I16 -> Llrs.of((short[]) array, scale(type));
            case I8 -> Llrs.of((byte[]) array, scale(type));
        };
        blockFrames = pass.batch() * frameBytes % CACHE_LINE == 0 ? pass.frames() : pass.batch();
        nativeBlocks = new MemorySegment[nativeCopy ? Math.ceilDiv(pass.frames(), blockFrames) : 0];
        long stride = Math.ceilDiv(blockFrames * frameBytes, CACHE_LINE) * CACHE_LINE;
        MemorySegment memory = Arena.ofAuto().allocate(stride * nativeBlocks.length, CACHE_LINE);
        Arrays.setAll(nativeBlocks, block -> memory.asSlice(block * stride, blockFrames * frameBytes));
        nativeLlrs = Arrays.stream(nativeBlocks).map(block -> Llrs.of(block, type, scale(type))).toArray(Llrs[]::new);
    }

    /** Takes in these frames of the experiment. */
    void fill(long first, int frames) {
        fill(frames, (into, index) -> source.frame(first + index, payload, into));
    }

    /** Takes in the first frames, scaled down by various factors, so that pruned lists grow to every size. */
    void fillWeakened(int frames) {
        fill(frames, (into, index) -> {
            source.frame(index, payload, into);
            for (int j = 0; j < into.length; j++) {
                into[j] /= 1 + (index % 8) / 2f;
            }
        });
    }

    private void fill(int frames, ObjIntConsumer<float[]> maker) {
        long frameBytes = (long) frame.length * type.bytes();
        for (int i = 0; i < frames; i++) {
            Stopwatch.stopIfInterrupted();
            maker.accept(frame, i);
            quantize(frame, type);
            store((long) i * frame.length);
            if (nativeBlocks.length > 0) {
                MemorySegment block = nativeBlocks[i / blockFrames];
                MemorySegment.copy(values, i * frameBytes, block, i % blockFrames * frameBytes, frameBytes);
            }
        }
    }

    private void store(long at) {
        if (type == Llrs.Type.F32) {
            MemorySegment.copy(frame, 0, values, ValueLayout.JAVA_FLOAT, at * Float.BYTES, frame.length);
            return;
        }
        for (int j = 0; j < frame.length; j++) {
            if (type == Llrs.Type.I16) {
                values.setAtIndex(ValueLayout.JAVA_SHORT, at + j, (short) frame[j]);
            } else {
                values.setAtIndex(ValueLayout.JAVA_BYTE, at + j, (byte) frame[j]);
            }
        }
    }

    /** The nats of one step. For integers it is the step of the decoders that compute in that type. */
    static float scale(Llrs.Type type) {
        return switch (type) {
            case F32 -> 1;
            case I16 -> 1 / 16f;
            case I8 -> 1 / 4f;
        };
    }

    /** Turns nats into the nearest whole steps, within a range that is the same for both signs. */
    static void quantize(float[] llrs, Llrs.Type type) {
        if (type != Llrs.Type.F32) {
            float most = type == Llrs.Type.I8 ? Byte.MAX_VALUE : Short.MAX_VALUE;
            float steps = 1 / scale(type);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] = (int) Math.rint(Math.clamp(llrs[i] * steps, -most, most));
            }
        }
    }

    /**
     * The call that decodes this pool's frames into {@code results}. The native copy needs the batch it was made for.
     */
    Workload.Call call(Decoder decoder, Results results, boolean fromNativeCopy) {
        if (!fromNativeCopy) {
            return (first, frames) -> decoder.decode(llrs, first, frames, results);
        }
        return (first, frames) -> decoder.decode(nativeLlrs[first / blockFrames], first % blockFrames, frames, results);
    }
}
