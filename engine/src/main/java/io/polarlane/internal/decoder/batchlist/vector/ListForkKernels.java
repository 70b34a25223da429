package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.BITS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.BOUND;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.COPY;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.ENTRY_BOUND;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.EXCESS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.FLIP;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.METRIC;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.ORIGIN;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.OTHER;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.PATHS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.PEAK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.SOURCE;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.SURVIVORS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WALKING;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WEAKEST_COST;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WORD;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WORST;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.simd.Kernel;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/** The steps of a {@link ListFork} that every fork takes. */
final class ListForkKernels {
    /** The bits of what {@link Mark} returns. Each is set if it holds for any frame. */
    static final int CHANGES = 1;
    static final int BRANCHES = 2;
    static final int OVERFLOWS = 4;
    /** The gap of a node after which only the best path matters. */
    static final int ONLY_BEST = -1;

    private ListForkKernels() {}

    /** A kernel that goes over the slots that a list may use. */
    abstract static class OnSlots extends Kernel {
        final short[] cells;
        final short listSize;
        final int span;

        OnSlots(ListRows rows) {
            cells = rows.cells;
            listSize = (short) rows.listSize;
            span = rows.listSize * WIDTH;
        }
    }

    /** Works out the bounds. The operand is the gap. A lane that is not walking keeps its list. */
    static final class Bounds extends OnSlots {
        Bounds(ListRows rows) {
            super(rows);
        }

        @Override
        protected int run(int gap) {
            ShortVector paths = EXACT.cast(fromArray(SHORTS, cells, PATHS));
            ShortVector best = EXACT.cast(fromArray(SHORTS, cells, METRIC));
            ShortVector worst = best;
            ShortVector rest = paths;
            int slot = WIDTH;
            do {
                ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, METRIC + slot));
                rest = EXACT.cast(rest).sub((short) 1);
                best = metric.min(best);
                worst = rest.neg().lanewise(ASHR, Short.SIZE - 1).and(metric).max(worst);
                slot += WIDTH;
            } while (slot != span);
            EXACT.cast(worst).intoArray(cells, WORST);
            EXACT.cast(fromArray(SHORTS, cells, PEAK)).max(worst).intoArray(cells, PEAK);
            VectorMask<Short> idle = EXACT.cast(fromArray(SHORTS, cells, WALKING)).eq((short) 0);
            ShortVector bound = EXACT.cast(best).lanewise(SADD, (short) Math.max(gap, 0)).min((short) (NEVER - 1));
            bound.blend((short) (NEVER - 1), idle).intoArray(cells, BOUND);
            // To enter a full list, a branch must beat a path that is there.
            bound.blend(EXACT.cast(worst).sub((short) 1).min(bound), EXACT.cast(paths).eq(listSize))
                    .blend((short) -1, idle).or((short) (gap >> Short.SIZE)).intoArray(cells, ENTRY_BOUND);
            return 0;
        }
    }

    /** Marks the branches that are within the bounds. */
    static final class Mark extends OnSlots {
        Mark(ListRows rows) {
            super(rows);
        }

        @Override
        protected int run(int unused) {
            ShortVector bound = EXACT.cast(fromArray(SHORTS, cells, BOUND)).add((short) 1);
            ShortVector entryBound = EXACT.cast(fromArray(SHORTS, cells, ENTRY_BOUND)).add((short) 1);
            ShortVector peak = EXACT.cast(fromArray(SHORTS, cells, PEAK));
            ShortVector marks = ShortVector.zero(SHORTS);
            ShortVector negated = marks;
            int slot = 0;
            do {
                ShortVector other = EXACT.cast(fromArray(SHORTS, cells, OTHER + slot));
                ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, METRIC + slot));
                ShortVector stays = metric.sub(bound).lanewise(ASHR, Short.SIZE - 1);
                ShortVector enters = other.sub(entryBound).lanewise(ASHR, Short.SIZE - 1);
                marks = stays.and(fromArray(SHORTS, cells, BITS + slot))
                        .or(enters.and(fromArray(SHORTS, cells, BITS + STACK + slot))).or(marks);
                negated = stays.add(enters).add(negated);
                peak = enters.and(other).max(peak);
                slot += WIDTH;
            } while (slot != span);
            ShortVector count = EXACT.cast(negated).neg();
            EXACT.cast(marks).intoArray(cells, SURVIVORS);
            EXACT.cast(peak).intoArray(cells, PEAK);
            count.sub(listSize).intoArray(cells, EXCESS);
            if (count.compare(GT, listSize).anyTrue()) {
                return CHANGES | BRANCHES | OVERFLOWS;
            }
            if (EXACT.cast(marks).and((short) 0xFF00).compare(NE, (short) 0).anyTrue()) {
                return CHANGES | BRANCHES;
            }
            return count.lt(fromArray(SHORTS, cells, PATHS)).anyTrue() ? CHANGES : 0;
        }
    }

    /** Deals the survivors out to the slots. */
    static final class Deal extends OnSlots {
        Deal(ListRows rows) {
            super(rows);
        }

        @Override
        protected int run(int unused) {
            ShortVector rest = fromArray(SHORTS, cells, SURVIVORS);
            int slot = 0;
            do {
                ShortVector next = EXACT.cast(rest).sub((short) 1).and(rest);
                next.lanewise(XOR, rest).intoArray(cells, SOURCE + slot);
                rest = next;
                slot += WIDTH;
            } while (slot != span);
            EXACT.cast(fromArray(SHORTS, cells, EXCESS)).min((short) 0).add(listSize).intoArray(cells, PATHS);
            return 0;
        }
    }

    /** Makes the copies, which are in their new slots, the list. */
    static final class Adopt extends OnSlots {
        Adopt(ListRows rows) {
            super(rows);
        }

        @Override
        protected int run(int unused) {
            int slot = 0;
            do {
                ShortVector source = EXACT.cast(fromArray(SHORTS, cells, SOURCE + slot));
                VectorMask<Short> likelier = source.and((short) 0xFF00).eq((short) 0);
                EXACT.cast(fromArray(SHORTS, cells, OTHER + COPY + slot))
                        .blend(fromArray(SHORTS, cells, METRIC + COPY + slot), likelier)
                        .blend(NEVER, source.eq((short) 0)).intoArray(cells, METRIC + slot);
                EXACT.cast(fromArray(SHORTS, cells, ORIGIN + COPY + slot)).intoArray(cells, ORIGIN + slot);
                EXACT.cast(fromArray(SHORTS, cells, FLIP + COPY + slot)).blend((short) 0, likelier)
                        .lanewise(XOR, fromArray(SHORTS, cells, WORD + COPY + slot)).intoArray(cells, WORD + slot);
                ShortVector cost = EXACT.cast(fromArray(SHORTS, cells, WEAKEST_COST + COPY + slot));
                cost.neg().blend(cost, likelier).intoArray(cells, WEAKEST_COST + slot);
                slot += WIDTH;
            } while (slot != span);
            return 0;
        }
    }
}
