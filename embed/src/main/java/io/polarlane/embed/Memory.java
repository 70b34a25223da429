package io.polarlane.embed;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** The caller's memory, by its address. */
final class Memory {
    private Memory() {}

    @SuppressWarnings("restricted")
    static MemorySegment at(long address, long bytes) {
        return MemorySegment.ofAddress(address).reinterpret(bytes);
    }

    /** Fills {@code row} from the row of that index in a matrix of bytes. */
    static void read(long matrix, long index, byte[] row) {
        MemorySegment.copy(at(matrix + index * row.length, row.length), ValueLayout.JAVA_BYTE, 0, row, 0, row.length);
    }

    /** Writes the first {@code count} values to an array of bytes, from its element {@code index} on. */
    static void write(byte[] values, int count, long array, long index) {
        MemorySegment.copy(values, 0, at(array + index, count), ValueLayout.JAVA_BYTE, 0, count);
    }

    /** The same for an array of floats. */
    static void write(float[] values, int count, long array, long index) {
        MemorySegment memory = at(array + index * Float.BYTES, (long) count * Float.BYTES);
        MemorySegment.copy(values, 0, memory, ValueLayout.JAVA_FLOAT, 0, count);
    }
}
