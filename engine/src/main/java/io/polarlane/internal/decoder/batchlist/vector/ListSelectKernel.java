package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/** Gives each slot, in a run of stacks, the values of the slot that it names. The shape is the width to choose from. */
final class ListSelectKernel extends Kernel {
    private static final boolean EIGHT = Template.shape(MethodHandles.lookup(), Integer.class) == 8;

    private final short[] cells;
    private final int names;
    private final int slotsSpan;
    private final int from;
    private final int to;
    private final int span;

    ListSelectKernel(short[] cells, int names, int width, int from, int to, int stacks) {
        this.cells = cells;
        this.names = names;
        slotsSpan = width * WIDTH;
        this.from = from;
        this.to = to;
        span = stacks * STACK;
    }

    @Override
    protected int run(int unused) {
        int slot = 0;
        do {
            ShortVector name = fromArray(SHORTS, cells, names + slot);
            int in = from;
            int out = to + slot;
            do {
                ShortVector a = fromArray(SHORTS, cells, in);
                ShortVector d = EXACT.cast(fromArray(SHORTS, cells, in + 3 * WIDTH));
                ShortVector b = EXACT.cast(fromArray(SHORTS, cells, in + WIDTH));
                ShortVector c = fromArray(SHORTS, cells, in + 2 * WIDTH);
                ShortVector h = EIGHT ? EXACT.cast(fromArray(SHORTS, cells, in + 7 * WIDTH)) : d;
                ShortVector e = EIGHT ? fromArray(SHORTS, cells, in + 4 * WIDTH) : a;
                ShortVector f = EIGHT ? EXACT.cast(fromArray(SHORTS, cells, in + 5 * WIDTH)) : b;
                ShortVector g = EIGHT ? fromArray(SHORTS, cells, in + 6 * WIDTH) : c;
                // Either byte of a word may name a slot. C2 hoists the masks, and would also keep a packed copy of
                // each if it were live at a load.
                VectorMask<Short> even = EXACT.cast(name).and((short) 0xAAAA).eq((short) 0);
                VectorMask<Short> lowPair = EXACT.cast(name).and((short) 0xCCCC).eq((short) 0);
                ShortVector value = d.blend(c, even).blend(b.blend(a, even), lowPair);
                if (EIGHT) {
                    value = h.blend(g, even).blend(f.blend(e, even), lowPair)
                            .blend(value, EXACT.cast(name).and((short) 0xF0F0).eq((short) 0));
                }
                value.intoArray(cells, out);
                in += STACK;
                out += STACK;
            } while (in != from + span);
            slot += WIDTH;
        } while (slot != slotsSpan);
        return 0;
    }
}
