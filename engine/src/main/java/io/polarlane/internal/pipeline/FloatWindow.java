package io.polarlane.internal.pipeline;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Shows a stretch of any {@link LlrSource} as floats in nats: in place where they are that, else converted. */
public final class FloatWindow {
    private static final float[] NOTHING = {};

    private final float[] converted;
    private final short[] shorts;
    private final byte[] bytes;
    private float[] array = NOTHING;
    private int offset;

    public FloatWindow(int length) {
        converted = new float[length];
        shorts = new short[length];
        bytes = new byte[length];
    }

    /** Moves the window to the values from {@code start}. */
    public void show(LlrSource source, long start) {
        float scale = source.scale();
        array = converted;
        offset = 0;
        switch (source.values()) {
            case float[] floats -> {
                if (scale == 1) {
                    array = floats;
                    offset = (int) start;
                } else {
                    convert(floats, (int) start, scale);
                }
            }
            case short[] values -> convert(values, (int) start, scale);
            case byte[] values -> convert(values, (int) start, scale);
            default -> copy((MemorySegment) source.values(), start, source.valueBytes(), scale);
        }
    }

    public float[] array() {
        return array;
    }

    public int offset() {
        return offset;
    }

    /** Lets go of the caller's array. */
    public void release() {
        array = NOTHING;
    }

    private void copy(MemorySegment memory, long start, int valueBytes, float scale) {
        long at = start * valueBytes;
        if (valueBytes == Float.BYTES) {
            MemorySegment.copy(memory, ValueLayout.JAVA_FLOAT_UNALIGNED, at, converted, 0, converted.length);
            if (scale != 1) {
                convert(converted, 0, scale);
            }
        } else if (valueBytes == Short.BYTES) {
            MemorySegment.copy(memory, ValueLayout.JAVA_SHORT_UNALIGNED, at, shorts, 0, shorts.length);
            convert(shorts, 0, scale);
        } else {
            MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, at, bytes, 0, bytes.length);
            convert(bytes, 0, scale);
        }
    }

    private void convert(float[] values, int start, float scale) {
        for (int i = 0; i < converted.length; i++) {
            converted[i] = values[start + i] * scale;
        }
    }

    private void convert(short[] values, int start, float scale) {
        for (int i = 0; i < converted.length; i++) {
            converted[i] = values[start + i] * scale;
        }
    }

    private void convert(byte[] values, int start, float scale) {
        for (int i = 0; i < converted.length; i++) {
            converted[i] = values[start + i] * scale;
        }
    }
}
