package io.polarlane.internal.simd.vector;

import io.polarlane.internal.code.BitOps;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** How the rows of frames on lanes lie in a byte array: one vector each, one after another. */
public final class FrameRows {
    public static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_128.withShape(Shapes.SHORTS.vectorShape());
    public static final VectorSpecies<Long> LONGS = LongVector.SPECIES_128.withShape(Shapes.SHORTS.vectorShape());
    /** The bytes in a row. */
    public static final int ROW = BYTES.length();
    /** Where row 0 starts: on a cache line, if the JVM aligns objects to 64 bytes. */
    private static final int START = 48;
    /** From this row on, the {@link #constantRows} have 1, 2, 4 and so on to 128. */
    public static final int SINGLE_BITS = 256;

    private static final byte[] NARROW_CONSTANTS = constants(1);
    private static final byte[] WIDE_CONSTANTS = constants(2);

    private FrameRows() {}

    /** The way to the payloads of frames that come from lanes. */
    public static BitOps bitOps() {
        return Shapes.BITS == 512 ? new WideBitOps() : new NarrowBitOps();
    }

    /** Where a row starts. */
    public static int at(int row) {
        return START + row * ROW;
    }

    /** A lane's value in a row of 16-bit lanes. C2 often leaves a view's accessor as a call, so it takes none. */
    public static int value(byte[] cells, int row, int lane) {
        int low = at(row) + Short.BYTES * lane;
        return (cells[low + 1] << Byte.SIZE) | (cells[low] & 0xFF);
    }

    /** The species of an LLR of 8 or 16 bits. A kernel serves both, since its copies each have one as a constant. */
    @SuppressWarnings("unchecked")
    public static VectorSpecies<Number> lanes(int bits) {
        return (VectorSpecies<Number>) (VectorSpecies<?>) (bits == Byte.SIZE ? BYTES : Shapes.SHORTS);
    }

    /** Row v has the byte v in every lane. */
    public static byte[] constantRows(int bits) {
        return bits == Byte.SIZE ? NARROW_CONSTANTS : WIDE_CONSTANTS;
    }

    private static byte[] constants(int laneBytes) {
        byte[] rows = new byte[at(SINGLE_BITS + Byte.SIZE)];
        for (int lane = 0; lane < ROW; lane += laneBytes) {
            for (int value = 0; value < SINGLE_BITS; value++) {
                rows[at(value) + lane] = (byte) value;
            }
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                rows[at(SINGLE_BITS + bit) + lane] = (byte) (1 << bit);
            }
        }
        return rows;
    }
}
