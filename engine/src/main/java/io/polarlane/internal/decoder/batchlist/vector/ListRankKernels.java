package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.BITS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.COPY;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.EXCESS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.METRIC;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.OTHER;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.SORTS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.SURVIVORS;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.ShortVector;

/** The steps of a {@link ListFork} that select among more than L branches, by a sorting network. */
final class ListRankKernels {
    private ListRankKernels() {}

    /** Sorts each kind of branch, from its stack into the copy of that. The operand is where a group of four starts. */
    static final class SortFour extends ListForkKernels.OnSlots {
        SortFour(ListRows rows) {
            super(rows);
        }

        @Override
        protected int run(int first) {
            ShortVector a = EXACT.cast(fromArray(SHORTS, cells, first));
            ShortVector d = fromArray(SHORTS, cells, first + 3 * WIDTH);
            ShortVector b = EXACT.cast(fromArray(SHORTS, cells, first + WIDTH));
            ShortVector c = fromArray(SHORTS, cells, first + 2 * WIDTH);
            ShortVector lowMiddle = a.min(d).max(b.min(c));
            ShortVector highMiddle = a.max(d).min(b.max(c));
            a.min(d).min(b.min(c)).intoArray(cells, first + COPY);
            a.max(d).max(b.max(c)).intoArray(cells, first + COPY + 3 * WIDTH);
            lowMiddle.min(highMiddle).intoArray(cells, first + COPY + WIDTH);
            lowMiddle.max(highMiddle).intoArray(cells, first + COPY + 2 * WIDTH);
            return 0;
        }
    }

    /** Merges the two sorted halves of the stack that the operand gives: Batcher's network. */
    static final class MergeFours extends ListForkKernels.OnSlots {
        MergeFours(ListRows rows) {
            super(rows);
        }

        @Override
        protected int run(int first) {
            ShortVector a = EXACT.cast(fromArray(SHORTS, cells, first));
            ShortVector h = fromArray(SHORTS, cells, first + 7 * WIDTH);
            ShortVector b = EXACT.cast(fromArray(SHORTS, cells, first + WIDTH));
            ShortVector c = EXACT.cast(fromArray(SHORTS, cells, first + 2 * WIDTH));
            ShortVector d = EXACT.cast(fromArray(SHORTS, cells, first + 3 * WIDTH));
            ShortVector e = fromArray(SHORTS, cells, first + 4 * WIDTH);
            ShortVector f = fromArray(SHORTS, cells, first + 5 * WIDTH);
            ShortVector g = fromArray(SHORTS, cells, first + 6 * WIDTH);
            ShortVector secondEven = a.max(e).min(c.min(g));
            ShortVector thirdEven = a.max(e).max(c.min(g));
            ShortVector secondOdd = b.max(f).min(d.min(h));
            ShortVector thirdOdd = b.max(f).max(d.min(h));
            a.min(e).intoArray(cells, first);
            secondEven.min(b.min(f)).intoArray(cells, first + WIDTH);
            secondEven.max(b.min(f)).intoArray(cells, first + 2 * WIDTH);
            thirdEven.min(secondOdd).intoArray(cells, first + 3 * WIDTH);
            thirdEven.max(secondOdd).intoArray(cells, first + 4 * WIDTH);
            thirdOdd.min(c.max(g)).intoArray(cells, first + 5 * WIDTH);
            thirdOdd.max(c.max(g)).intoArray(cells, first + 6 * WIDTH);
            d.max(h).intoArray(cells, first + 7 * WIDTH);
            return 0;
        }
    }

    /** Where too many are marked, keeps the best L. Ties go to the likelier branch, then to the lower slot. */
    static final class KeepBest extends ListForkKernels.OnSlots {
        KeepBest(ListRows rows) {
            super(rows);
        }

        @Override
        protected int run(int unused) {
            // The lesser of each pair, taken from opposite ends of the sorted stacks, is one of the best L.
            ShortVector last = ShortVector.zero(SHORTS);
            int slot = 0;
            do {
                last = EXACT.cast(fromArray(SHORTS, cells, METRIC + COPY + slot))
                        .min(fromArray(SHORTS, cells, OTHER + COPY + span - WIDTH - slot)).max(last);
                slot += WIDTH;
            } while (slot != span);
            // Those that are better than the last of them leave this much room for those that tie with it.
            ShortVector room = ShortVector.broadcast(SHORTS, listSize);
            slot = 0;
            do {
                ShortVector likelier = EXACT.cast(fromArray(SHORTS, cells, METRIC + slot)).sub(last);
                ShortVector other = EXACT.cast(fromArray(SHORTS, cells, OTHER + slot)).sub(last);
                room = likelier.lanewise(ASHR, Short.SIZE - 1).add(other.lanewise(ASHR, Short.SIZE - 1)).add(room);
                slot += WIDTH;
            } while (slot != span);
            ShortVector kept = ShortVector.zero(SHORTS);
            slot = 0;
            do {
                ShortVector behind = EXACT.cast(fromArray(SHORTS, cells, METRIC + slot)).sub(last);
                ShortVector mayTie = EXACT.cast(room).min((short) 1).max((short) 0);
                kept = behind.sub(mayTie).lanewise(ASHR, Short.SIZE - 1)
                        .and(fromArray(SHORTS, cells, BITS + slot)).or(kept);
                room = behind.abs().min((short) 1).sub((short) 1).add(room);
                // The stack of other branches follows that of the likelier ones.
                slot = slot + WIDTH == span && span != STACK ? STACK : slot + WIDTH;
            } while (slot != STACK + span);
            ShortVector overflows = EXACT.cast(fromArray(SHORTS, cells, EXCESS)).neg().lanewise(ASHR, Short.SIZE - 1);
            overflows.not().or(kept).and(fromArray(SHORTS, cells, SURVIVORS)).intoArray(cells, SURVIVORS);
            EXACT.cast(fromArray(SHORTS, cells, SORTS)).sub(overflows).intoArray(cells, SORTS);
            return 0;
        }
    }
}
