package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.BITS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.FLIP;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.METRIC;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.NEXT_COST;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.NEXT_FLIP;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.ODD;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.OTHER;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.SPENT;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WEAKEST;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WEAKEST_COST;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WORD;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import jdk.incubator.vector.ShortVector;

/** The work of {@link ListLanes} on the LLRs of a node that is decided whole, as {@link Lanes.Node} describes it. */
final class ListNodeKernels {
    private ListNodeKernels() {}

    /** A kernel that goes over each slot's LLRs. */
    abstract static class OnLlrs extends Kernel {
        final short[] cells;
        final int llrs;
        final int size;
        final int stride;

        OnLlrs(ListRows rows, int size, int width) {
            cells = rows.cells;
            llrs = rows.llrs(size);
            this.size = size;
            stride = width * WIDTH;
        }
    }

    /** Takes the better of all zeros and all ones, and offers the other. Without data it takes zeros. */
    static final class Repetition extends OnLlrs {
        private final boolean hasData;

        Repetition(ListRows rows, int size, int width, boolean hasData) {
            super(rows, size, width);
            this.hasData = hasData;
        }

        @Override
        protected int run(int unused) {
            int slot = 0;
            do {
                ShortVector zeros = ShortVector.zero(SHORTS);
                ShortVector ones = zeros;
                int at = llrs + slot;
                do {
                    ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, at));
                    zeros = llr.neg().max((short) 0).lanewise(SADD, zeros);
                    ones = llr.max((short) 0).lanewise(SADD, ones);
                    at += stride;
                } while (at != llrs + slot + size * stride);
                ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, METRIC + slot));
                if (hasData) {
                    ShortVector low = EXACT.cast(zeros).min(ones);
                    ShortVector cost = EXACT.cast(zeros).max(ones).sub(low).min(ShortList.SAFE_METRIC);
                    ShortVector flip = EXACT.cast(ShortVector.broadcast(SHORTS, (short) ((1 << size) - 1)));
                    metric.lanewise(SADD, low).intoArray(cells, METRIC + slot);
                    metric.lanewise(SADD, low).lanewise(SADD, cost).intoArray(cells, OTHER + slot);
                    flip.blend((short) 0, low.eq(zeros)).intoArray(cells, WORD + slot);
                    flip.intoArray(cells, FLIP + slot);
                } else {
                    metric.lanewise(SADD, zeros).intoArray(cells, METRIC + slot);
                }
                slot += WIDTH;
            } while (slot != stride);
            return 0;
        }
    }

    /** Writes the hard decisions to a result, their parity to ODD, and the least magnitude to NEXT_COST. */
    static final class Signs extends OnLlrs {
        private final int result;

        Signs(ListRows rows, int size, int width, int result) {
            super(rows, size, width);
            this.result = result;
        }

        /** The operand is the number of slots. */
        @Override
        protected int run(int slots) {
            int lastBit = BITS + Math.min(size, TILE) * WIDTH;
            int slot = 0;
            do {
                ShortVector least = ShortVector.broadcast(SHORTS, NEVER);
                ShortVector odd = ShortVector.zero(SHORTS);
                int at = llrs + slot;
                int out = result + slot;
                do {
                    ShortVector word = ShortVector.zero(SHORTS);
                    int bit = BITS;
                    do {
                        ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, at));
                        least = llr.abs().min(least);
                        odd = llr.lanewise(XOR, odd);
                        word = llr.lanewise(ASHR, Short.SIZE - 1).and(fromArray(SHORTS, cells, bit)).or(word);
                        at += stride;
                        bit += WIDTH;
                    } while (bit != lastBit);
                    out += STACK;
                    EXACT.cast(word).intoArray(cells, out);
                } while (at != llrs + slot + size * stride);
                EXACT.cast(least).intoArray(cells, NEXT_COST + slot);
                EXACT.cast(odd).intoArray(cells, ODD + slot);
                slot += WIDTH;
            } while (slot != slots * WIDTH);
            return 0;
        }
    }

    /** Finds the first of the weakest bits that have not had their turn, and gives it its turn. */
    static final class NextFlip extends OnLlrs {
        NextFlip(ListRows rows, int size, int width) {
            super(rows, size, width);
        }

        @Override
        protected int run(int unused) {
            int slot = 0;
            do {
                ShortVector spent = EXACT.cast(fromArray(SHORTS, cells, SPENT + slot));
                ShortVector least = ShortVector.broadcast(SHORTS, NEVER);
                ShortVector flip = ShortVector.zero(SHORTS);
                int at = llrs + slot;
                int bits = BITS;
                do {
                    ShortVector bit = EXACT.cast(fromArray(SHORTS, cells, bits));
                    ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, at));
                    ShortVector magnitude = llr.abs().blend(NEVER, bit.and(spent).eq(bit));
                    flip = EXACT.cast(flip).blend(bit, magnitude.lt(least));
                    least = magnitude.min(least);
                    at += stride;
                    bits += WIDTH;
                } while (bits != BITS + size * WIDTH);
                EXACT.cast(least).intoArray(cells, NEXT_COST + slot);
                EXACT.cast(fromArray(SHORTS, cells, WEAKEST + slot)).or(flip).intoArray(cells, NEXT_FLIP + slot);
                EXACT.cast(spent).or(flip).intoArray(cells, SPENT + slot);
                slot += WIDTH;
            } while (slot != stride);
            return 0;
        }
    }

    /** After the first {@link NextFlip} of a parity node, flips that bit where the parity is odd. */
    static final class MendParity extends OnLlrs {
        MendParity(ListRows rows, int size, int width) {
            super(rows, size, width);
        }

        @Override
        protected int run(int unused) {
            int slot = 0;
            do {
                ShortVector odd = EXACT.cast(fromArray(SHORTS, cells, ODD + slot)).lanewise(ASHR, Short.SIZE - 1);
                ShortVector cost = EXACT.cast(fromArray(SHORTS, cells, NEXT_COST + slot));
                ShortVector flip = EXACT.cast(fromArray(SHORTS, cells, NEXT_FLIP + slot));
                odd.and(flip).lanewise(XOR, fromArray(SHORTS, cells, WORD + slot)).intoArray(cells, WORD + slot);
                odd.and(cost).lanewise(SADD, fromArray(SHORTS, cells, METRIC + slot)).intoArray(cells, METRIC + slot);
                cost.lanewise(XOR, odd).sub(odd).intoArray(cells, WEAKEST_COST + slot);
                flip.intoArray(cells, WEAKEST + slot);
                slot += WIDTH;
            } while (slot != stride);
            return 0;
        }
    }

    /** Turns OTHER from the magnitude of each path's next flip into the metric of that branch. */
    static final class Offer extends OnLlrs {
        Offer(ListRows rows, int size, int width) {
            super(rows, size, width);
        }

        @Override
        protected int run(int unused) {
            int slot = 0;
            do {
                // The floor is for free slots, which must keep the metric NEVER.
                EXACT.cast(fromArray(SHORTS, cells, OTHER + slot))
                        .lanewise(SADD, fromArray(SHORTS, cells, WEAKEST_COST + slot))
                        .max((short) 0).min(ShortList.SAFE_METRIC)
                        .lanewise(SADD, fromArray(SHORTS, cells, METRIC + slot)).intoArray(cells, OTHER + slot);
                slot += WIDTH;
            } while (slot != stride);
            return 0;
        }
    }
}
