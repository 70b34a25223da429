package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.BOUND;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.ENTRY_BOUND;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.METRIC;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.NEXT_COST;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.ODD;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.PATHS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.PEAK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WALKING;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.WORST;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SSUB;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;
import io.polarlane.internal.simd.SyndromeCheck;
import jdk.incubator.vector.ShortVector;

/**
 * A node at which the lockstep decoder takes hard decisions if it can be sure of them. The node is walked unless every
 * frame is. A frame that is sure then goes along, which gives it the same word, but neither forks nor counts the work.
 */
final class ListShortcut extends Kernel {
    private final ListRows rows;
    private final Kernel test;
    private final Kernel walked;
    private final int result;
    private final short[] walking = new short[WIDTH];

    /** The {@code test} stops the lanes that are sure, leaves their words in the result, and returns 1 if any walk. */
    private ListShortcut(ListRows rows, Kernel test, Kernel walked, int result) {
        this.rows = rows;
        this.test = test;
        this.walked = walked;
        this.result = result;
    }

    /** For a rate-1 or parity node. */
    static Kernel ofHardDecisions(ListRows rows, Kernel bounds, ListTree.Node node, int gap, Kernel walked) {
        return new ListShortcut(rows, new HardTest(rows, bounds, node, gap), walked, node.result());
    }

    /** For another node, which only a lone path can be sure of. */
    static Kernel ofSyndrome(ListRows rows, SyndromeCheck check, ListTree.Node node, int gap, Kernel walked) {
        return new ListShortcut(rows, new SyndromeTest(rows, check, node, gap), walked, node.result());
    }

    @Override
    protected int run(int unused) {
        System.arraycopy(rows.cells, WALKING, walking, 0, WIDTH);
        if (call(test, 0) != 0) {
            call(walked, 0);
        } else {
            rows.copy(rows.unchanged, result, 1);
        }
        System.arraycopy(walking, 0, rows.cells, WALKING, WIDTH);
        return 0;
    }

    private static final class HardTest extends Kernel {
        private final short[] cells;
        private final Kernel bounds;
        private final Kernel signs;
        private final int gap;
        private final int width;
        private final int parity;

        HardTest(ListRows rows, Kernel bounds, ListTree.Node node, int gap) {
            cells = rows.cells;
            this.bounds = bounds;
            signs = new ListNodeKernels.Signs(rows, node.size(), node.width(), node.result());
            this.gap = gap;
            width = node.width();
            parity = node.type() == NodeType.PARITY ? 1 : 0;
        }

        @Override
        protected int run(int unused) {
            call(bounds, gap);
            call(signs, width);
            ShortVector entryBound = EXACT.cast(fromArray(SHORTS, cells, ENTRY_BOUND));
            // These two, like the tests below, are negative where they hold.
            ShortVector unsure = EXACT.cast(fromArray(SHORTS, cells, BOUND)).sub(fromArray(SHORTS, cells, WORST));
            ShortVector tied = ShortVector.zero(SHORTS);
            int slot = 0;
            do {
                ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, METRIC + slot));
                ShortVector live = metric.sub(NEVER);
                ShortVector least = EXACT.cast(fromArray(SHORTS, cells, NEXT_COST + slot)).sub((short) 1);
                // Two words of a parity node differ in at least two bits.
                ShortVector close = least.lanewise(SSUB, EXACT.cast(entryBound).sub(metric).lanewise(ASHR, parity));
                ShortVector odd = EXACT.cast(fromArray(SHORTS, cells, ODD + slot)).and((short) -parity);
                unsure = odd.or(close).and(live).or(unsure);
                tied = least.and(live).or(tied);
                slot += WIDTH;
            } while (slot != width * WIDTH);
            ShortVector walking = EXACT.cast(fromArray(SHORTS, cells, WALKING));
            ShortVector goesOn = EXACT.cast(unsure).lanewise(ASHR, Short.SIZE - 1).and(walking);
            // The walk might decide an LLR of 0 the other way, so that frame is handed back.
            EXACT.cast(entryBound).blend(NEVER, EXACT.cast(tied).lt((short) 0))
                    .and(walking.lanewise(XOR, goesOn)).max(fromArray(SHORTS, cells, PEAK)).intoArray(cells, PEAK);
            goesOn.intoArray(cells, WALKING);
            return goesOn.lt((short) 0).anyTrue() ? 1 : 0;
        }
    }

    private static final class SyndromeTest extends Kernel {
        private final short[] cells;
        private final Kernel signs;
        private final int sums;
        private final int words;
        private final long frozen;
        private final short limit;

        SyndromeTest(ListRows rows, SyndromeCheck check, ListTree.Node node, int gap) {
            cells = rows.cells;
            signs = new ListNodeKernels.Signs(rows, node.size(), node.width(), node.result());
            sums = node.result() + STACK;
            words = ListRows.words(node.size());
            frozen = check.frozen();
            limit = (short) (gap >> check.logDistance());
        }

        @Override
        protected int run(int unused) {
            call(signs, 1);
            ShortVector syndrome = EXACT.cast(fromArray(SHORTS, cells, PATHS)).sub((short) 1)
                    .blend((short) 1, EXACT.cast(fromArray(SHORTS, cells, NEXT_COST)).compare(LE, limit));
            int word = 0;
            do {
                ShortVector u = fromArray(SHORTS, cells, sums + word * STACK);
                for (int later = (word + 1) | word; later < words; later = (later + 1) | word) {
                    u = EXACT.cast(fromArray(SHORTS, cells, sums + later * STACK)).lanewise(XOR, u);
                }
                u = EXACT.cast(u).lanewise(LSHR, 1).and((short) 0x5555).lanewise(XOR, u);
                u = u.lanewise(LSHR, 2).and((short) 0x3333).lanewise(XOR, u);
                u = u.lanewise(LSHR, 4).and((short) 0x0F0F).lanewise(XOR, u);
                u = u.lanewise(LSHR, 8).lanewise(XOR, u);
                syndrome = u.and((short) (frozen >>> (TILE * word))).or(syndrome);
            } while (++word != words);
            ShortVector goesOn = EXACT.cast(fromArray(SHORTS, cells, WALKING))
                    .blend((short) 0, EXACT.cast(syndrome).eq((short) 0));
            goesOn.intoArray(cells, WALKING);
            return goesOn.lt((short) 0).anyTrue() ? 1 : 0;
        }
    }
}
