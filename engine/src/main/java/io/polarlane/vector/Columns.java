package io.polarlane.vector;

import static io.polarlane.vector.Shapes.WIDTH;

import io.polarlane.kernel.Lanes;

/**
 * How the lane rows lie in memory. A column is one vector's worth of lanes, with all its rows one after another. Only
 * columns that hold a live path are worked on, so the width follows the list. Spare lanes have the metric NEVER.
 */
final class Columns {
    /** The shorts from one column to the next. */
    static final int STRIDE = Lanes.ROWS * WIDTH;
    /** Shorts from the start of an array's data to a cache line, if the JVM aligns objects to 64 bytes. */
    static final int START = 24;
    /** Each lane's own index. */
    static final short[] IOTA = new short[WIDTH];

    static {
        for (short lane = 0; lane < WIDTH; lane++) {
            IOTA[lane] = lane;
        }
    }

    private Columns() {}

    /** The shorts that the columns of this many lanes take. */
    static int span(int lanes) {
        return ((lanes + WIDTH - 1) >>> Integer.numberOfTrailingZeros(WIDTH)) * STRIDE;
    }

    /** Where a lane's row 0 lies. */
    static int offset(int lane) {
        return (lane & -WIDTH) * Lanes.ROWS + (lane & (WIDTH - 1));
    }
}
