package io.polarlane;

import io.polarlane.internal.pipeline.LlrSource;
import java.lang.foreign.MemorySegment;

/**
 * The LLRs of frames that lie one after another, for {@link Decoder#decode(Llrs, long, int, Results)}. It is a view:
 * nothing is copied, and it can be used again after its values have changed. Each value is worth {@code scale} times
 * itself, in nats; a negative scale reads LLRs of the opposite sign.
 */
public final class Llrs {
    /** The types of value. Later releases may add more. */
    public enum Type {
        /** IEEE 754 single precision. */
        F32(Float.BYTES),
        /** Signed, of 16 bits. */
        I16(Short.BYTES),
        /** Signed, of 8 bits. */
        I8(Byte.BYTES);

        private final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }

        /** The size of a value. */
        public int bytes() {
            return bytes;
        }
    }

    private final LlrSource source;

    private Llrs(Object values, Type type, long count, float scale) {
        source = new LlrSource(values, type.bytes, count, scale);
    }

    /** LLRs in nats. */
    public static Llrs of(float[] values) {
        return of(values, 1);
    }

    /** LLRs in other units. */
    public static Llrs of(float[] values, float scale) {
        return new Llrs(values, Type.F32, values.length, scale);
    }

    /** Fixed-point LLRs of 16 bits. */
    public static Llrs of(short[] values, float scale) {
        return new Llrs(values, Type.I16, values.length, scale);
    }

    /** Fixed-point LLRs of 8 bits. */
    public static Llrs of(byte[] values, float scale) {
        return new Llrs(values, Type.I8, values.length, scale);
    }

    /** LLRs in memory, such as a mapped file or a driver's buffer, in the machine's byte order and at any alignment. */
    public static Llrs of(MemorySegment values, Type type, float scale) {
        return new Llrs(values, type, LlrSource.countIn(values, type.bytes), scale);
    }

    /** The number of values. */
    public long size() {
        return source.count();
    }

    LlrSource source() {
        return source;
    }
}
