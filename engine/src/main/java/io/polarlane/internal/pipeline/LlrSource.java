package io.polarlane.internal.pipeline;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** A caller's LLRs, in whatever type and memory they come. Each value is worth {@link #scale} times itself. */
public final class LlrSource {
    /** A {@code float[]}, {@code short[]}, {@code byte[]} or {@code MemorySegment}. */
    private Object values;
    private final int valueBytes;
    private long count;
    private final float scale;

    /** Values of 4 bytes are floats, and narrower ones signed integers. */
    public LlrSource(Object values, int valueBytes, long count, float scale) {
        requireScale(scale);
        this.values = values;
        this.valueBytes = valueBytes;
        this.count = count;
        this.scale = scale;
    }

    /** Points a source of floats at other values, which spares its owner an allocation a call. */
    public LlrSource of(float[] floats) {
        values = floats;
        count = floats.length;
        return this;
    }

    public LlrSource of(MemorySegment floats) {
        count = countIn(floats, Float.BYTES);
        values = floats;
        return this;
    }

    /** Lets go of the caller's values. */
    public void release() {
        of(MemorySegment.NULL);
    }

    /** The number of values in a segment, which must be whole. */
    public static long countIn(MemorySegment memory, int valueBytes) {
        if (memory.byteSize() % valueBytes != 0) {
            throw new IllegalArgumentException("the segment of " + memory.byteSize() + " bytes ends inside an LLR;"
                    + " pass whole " + (valueBytes == Float.BYTES ? "float32" : "int16") + " values");
        }
        return memory.byteSize() / valueBytes;
    }

    public static void requireScale(float scale) {
        if (!Float.isFinite(scale) || scale == 0) {
            throw new IllegalArgumentException(
                    "the scale " + scale + " is not usable; give the LLR of one step, such as 0.125");
        }
    }

    /** Whether at least {@code needed} of these LLRs have a magnitude above {@code faint}. */
    boolean exceeds(long start, int length, int needed, float faint) {
        int missing = needed;
        for (long i = start; i < start + length && missing > 0; i++) {
            missing -= Math.abs(value(i) * scale) <= faint ? 0 : 1;
        }
        return missing == 0;
    }

    float value(long index) {
        return switch (values) {
            case float[] floats -> floats[(int) index];
            case short[] shorts -> shorts[(int) index];
            case byte[] bytes -> bytes[(int) index];
            default -> switch (valueBytes) {
                case Float.BYTES -> ((MemorySegment) values).getAtIndex(ValueLayout.JAVA_FLOAT_UNALIGNED, index);
                case Short.BYTES -> ((MemorySegment) values).getAtIndex(ValueLayout.JAVA_SHORT_UNALIGNED, index);
                default -> ((MemorySegment) values).get(ValueLayout.JAVA_BYTE, index);
            };
        };
    }

    Object values() {
        return values;
    }

    int valueBytes() {
        return valueBytes;
    }

    public long count() {
        return count;
    }

    float scale() {
        return scale;
    }
}
