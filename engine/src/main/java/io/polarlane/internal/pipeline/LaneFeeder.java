package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts one code block of each of a group's frames on the lanes, from whatever type and memory they come in. */
final class LaneFeeder {
    private static final int LOADED = LaneDecoder.LOADED;
    private static final float[] NO_FRAME = {};

    private final Framing framing;
    private final int block;
    private final LaneDecoder lanes;
    private final FloatWindow[] windows = new FloatWindow[LOADED];
    /** Null where the lanes take the caller's LLRs as they are. */
    private final float @Nullable [][] motherLlrs;
    private final byte[] steps;
    private final float[][] arrays = new float[LOADED][];
    private final long[] starts = new long[LOADED];
    private final int[] offsets = new int[LOADED];

    LaneFeeder(Framing framing, int block, LaneDecoder lanes) {
        this.framing = framing;
        this.block = block;
        this.lanes = lanes;
        Arrays.setAll(windows, _ -> new FloatWindow(framing.length()));
        motherLlrs = framing.matching().isIdentity() || lanes.recover(framing.matching())
                ? null
                : Stream.generate(framing.matching()::newMotherLlrs).limit(LOADED).toArray(float[][]::new);
        steps = new byte[lanes.byteScale() == 0 ? 0 : LOADED * framing.length()];
    }

    /** Loads the first {@code frames} of these frames of a batch, at most one for each lane. */
    void load(Batch batch, int[] indices, int frames) {
        LlrSource source = batch.source;
        boolean asBytes = source.valueBytes() == Byte.BYTES && source.scale() == lanes.byteScale()
                && motherLlrs == null && framing.blocks() == 1;
        MemorySegment inPlace = source.valueBytes() == Float.BYTES && source.scale() == 1 && motherLlrs == null
                && framing.blocks() == 1 && lanes.readsMemory() && source.values() instanceof MemorySegment memory
                && memory.isNative() ? memory : null;
        for (int lane = 0; lane < frames; lane += LOADED) {
            for (int i = 0; i < LOADED; i++) {
                starts[i] = batch.start(indices[Math.min(lane + i, frames - 1)]);
            }
            if (asBytes) {
                loadBytes(lane, source);
            } else if (inPlace != null) {
                lanes.load(lane, inPlace, starts);
            } else {
                loadFloats(lane, source);
            }
        }
        for (int i = 0; i < LOADED; i++) {
            windows[i].release();
            arrays[i] = NO_FRAME;
        }
    }

    private void loadBytes(int lane, LlrSource source) {
        for (int i = 0; i < LOADED; i++) {
            offsets[i] = (int) starts[i];
            if (source.values() instanceof MemorySegment memory) {
                offsets[i] = i * framing.length();
                MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, starts[i], steps, offsets[i], framing.length());
            }
        }
        lanes.load(lane, source.values() instanceof byte[] values ? values : steps, offsets);
    }

    private void loadFloats(int lane, LlrSource source) {
        for (int i = 0; i < LOADED; i++) {
            windows[i].show(source, starts[i]);
            arrays[i] = windows[i].array();
            offsets[i] = windows[i].offset() + block * framing.matching().length();
            if (motherLlrs != null) {
                framing.matching().recover(arrays[i], offsets[i], motherLlrs[i]);
                arrays[i] = motherLlrs[i];
                offsets[i] = 0;
            }
        }
        lanes.load(lane, arrays, offsets);
    }
}
