package io.polarlane.embed;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** The caller's memory, by its address. */
final class Memory {
    /** An address is an offset in this, so a copy needs no segment of its own. */
    private static final MemorySegment ALL = at(0, Long.MAX_VALUE);

    private Memory() {}

    @SuppressWarnings("restricted")
    static MemorySegment at(long address, long bytes) {
        return MemorySegment.ofAddress(address).reinterpret(bytes);
    }

    /** Fills {@code row} from the row of that index in a matrix of bytes. */
    static void read(long matrix, long index, byte[] row) {
        MemorySegment.copy(ALL, ValueLayout.JAVA_BYTE, matrix + index * row.length, row, 0, row.length);
    }

    /** Writes the first {@code count} values to an array of bytes, from its element {@code index} on. */
    static void write(byte[] values, int count, long array, long index) {
        MemorySegment.copy(values, 0, ALL, ValueLayout.JAVA_BYTE, array + index, count);
    }

    /** The same for an array of floats. */
    static void write(float[] values, int count, long array, long index) {
        MemorySegment.copy(values, 0, ALL, ValueLayout.JAVA_FLOAT, array + index * Float.BYTES, count);
    }
}
