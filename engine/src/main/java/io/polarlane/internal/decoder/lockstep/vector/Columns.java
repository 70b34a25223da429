package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.decoder.lockstep.kernel.Lanes;

/**
 * How the lane rows lie in memory. A column is one vector's worth of lanes, with all its rows one after another. Only
 * columns that hold a live path are worked on, so the width follows the list. Spare lanes have the metric NEVER.
 */
final class Columns {
    /** The shorts from one column to the next. */
    static final int STRIDE = Lanes.ROWS * WIDTH;
    /** Each lane's own index. */
    static final short[] IOTA = new short[WIDTH];
    /** Each of the first 16 lanes' own bit. */
    static final short[] LANE_BITS = new short[16];
    /** The set bits of each byte, in rising order. {@code compress} would do, but few CPUs have it for shorts. */
    static final short[] SET_BITS = new short[256 * 8];
    /** The bits of each byte, as 1 for a 0 and −1 for a 1. */
    static final short[] SIGNS = new short[256 * 8];

    static {
        for (int i = 0; i < SIGNS.length; i++) {
            SIGNS[i] = (short) (1 - 2 * (((i / 8) >> (i % 8)) & 1));
        }
        for (int lane = 0; lane < LANE_BITS.length; lane++) {
            LANE_BITS[lane] = (short) (1 << lane);
        }
        for (int mask = 0; mask < 256; mask++) {
            int next = 8 * mask;
            for (int rest = mask; rest != 0; rest &= rest - 1) {
                SET_BITS[next++] = (short) Integer.numberOfTrailingZeros(rest);
            }
        }
        for (short lane = 0; lane < WIDTH; lane++) {
            IOTA[lane] = lane;
        }
    }

    private Columns() {}

    /** The columns that this many lanes take. */
    static int count(int lanes) {
        return (lanes + WIDTH - 1) >>> Integer.numberOfTrailingZeros(WIDTH);
    }

    /** Where a lane's row 0 lies. */
    static int offset(int lane) {
        return (lane & -WIDTH) * Lanes.ROWS + (lane & (WIDTH - 1));
    }
}
