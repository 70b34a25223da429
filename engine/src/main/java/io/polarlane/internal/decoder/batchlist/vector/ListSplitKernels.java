package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.METRIC;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.PATHS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.TILE_OPS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.UPPER_OPS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WALKING;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.MinSum;
import jdk.incubator.vector.ShortVector;

/** The steps of {@link ListLanes} between a node and its children, but for {@link ListTurnKernel}. */
final class ListSplitKernels {
    private ListSplitKernels() {}

    /** The f, four rows at a time. A smaller child has room for them. */
    static final class Descend extends Kernel {
        private final short[] cells;
        private final int from;
        private final int to;
        private final int span;

        Descend(ListRows rows, int half, int width) {
            cells = rows.cells;
            from = rows.llrs(2 * half);
            to = rows.llrs(half);
            span = half * width * WIDTH;
        }

        @Override
        protected int run(int unused) {
            int done = 0;
            do {
                fourRows(cells, from + done, from + span + done, to + done);
                done += 4 * WIDTH;
            } while (done != Math.max(span, 4 * WIDTH));
            return 0;
        }

        private static void fourRows(short[] cells, int first, int second, int out) {
            for (int i = 0; i < 4 * WIDTH; i += WIDTH) {
                ShortVector a = EXACT.cast(fromArray(SHORTS, cells, first + i));
                ShortVector b = fromArray(SHORTS, cells, second + i);
                a.min(b).max(a.max(b).neg()).intoArray(cells, out + i);
            }
        }
    }

    /** Charges each path the penalty of a frozen left child, and goes on to the right one. */
    static final class PassFrozen extends Kernel {
        private final short[] cells;
        private final int from;
        private final int to;
        private final int stride;
        private final int span;

        PassFrozen(ListRows rows, int half, int width) {
            cells = rows.cells;
            from = rows.llrs(2 * half);
            to = rows.llrs(half);
            stride = width * WIDTH;
            span = half * stride;
        }

        @Override
        protected int run(int unused) {
            int slot = 0;
            do {
                ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, METRIC + slot));
                int i = slot;
                do {
                    ShortVector a = EXACT.cast(fromArray(SHORTS, cells, from + i));
                    ShortVector b = fromArray(SHORTS, cells, from + span + i);
                    metric = a.min(b).neg().min(a.max(b)).max((short) 0).lanewise(SADD, metric);
                    a.lanewise(SADD, b).max((short) -MinSum.MAX).intoArray(cells, to + i);
                    i += stride;
                } while (i != slot + span);
                EXACT.cast(metric).intoArray(cells, METRIC + slot);
                slot += WIDTH;
            } while (slot != stride);
            return 0;
        }
    }

    /** Joins two children's results. Unless it is frozen, the left one's must stand in the node's, in its new slots. */
    static final class Join extends Kernel {
        private final short[] cells;
        private final int left;
        private final int right;
        private final int to;
        private final int half;

        /** The three places are those of results. */
        Join(ListRows rows, int half, int left, int right, int to) {
            cells = rows.cells;
            this.left = left + STACK;
            this.right = right + STACK;
            this.to = to + STACK;
            this.half = half;
        }

        @Override
        protected int run(int unused) {
            if (left != to) {
                System.arraycopy(cells, right - STACK, cells, to - STACK, STACK);
            }
            int span = ListRows.words(half) * STACK;
            short both = (short) (half < TILE ? 1 + (1 << half) : 1);
            int done = 0;
            do {
                stack(cells, left + done, right + done, to + done, both);
                done += STACK;
            } while (done != span);
            if (half >= TILE) {
                System.arraycopy(cells, right, cells, to + span, span);
            }
            return 0;
        }

        private static void stack(short[] cells, int first, int second, int out, short both) {
            for (int i = 0; i < STACK; i += WIDTH) {
                EXACT.cast(fromArray(SHORTS, cells, second + i)).mul(both)
                        .lanewise(XOR, fromArray(SHORTS, cells, first + i)).intoArray(cells, out + i);
            }
        }
    }

    /** Counts the f and g evaluations that the lockstep decoder would have made since the lists last changed. */
    static final class Tally extends Kernel {
        private final short[] cells;
        private final short inTiles;
        private final short above;
        private final short sparedAlone;

        /** The first two are for each path, and a lone path is spared the third. The last two count in sixteens. */
        Tally(ListRows rows, int inTiles, int above, int sparedAlone) {
            cells = rows.cells;
            this.inTiles = (short) inTiles;
            this.above = (short) above;
            this.sparedAlone = (short) sparedAlone;
        }

        @Override
        protected int run(int unused) {
            ShortVector paths = EXACT.cast(fromArray(SHORTS, cells, PATHS)).and(fromArray(SHORTS, cells, WALKING));
            paths.mul(inTiles).add(fromArray(SHORTS, cells, TILE_OPS)).intoArray(cells, TILE_OPS);
            ShortVector upper = paths.mul(above).add(fromArray(SHORTS, cells, UPPER_OPS));
            upper.blend(upper.sub(sparedAlone), paths.eq((short) 1)).intoArray(cells, UPPER_OPS);
            return 0;
        }
    }
}
