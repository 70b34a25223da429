package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.decoder.batchsc.kernel.FrameLanes.Toll.CERTAIN;
import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.SADD;

import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/** {@link FrameLanes#note}, for LLRs of 16 bits. The shape tells whether the rival's score is kept. */
final class LeafNoteKernel extends Kernel {
    private static final boolean SCORED = Template.shape(MethodHandles.lookup(), Boolean.class);
    private static final int WEAKEST = at(FrameLanes.WEAKEST);
    private static final int CONFLICT = at(FrameLanes.CONFLICT);
    private static final int UNAMBIGUOUS = at(FrameLanes.UNAMBIGUOUS);
    private static final int LEAVES = at(FrameLanes.LEAVES);
    private static final int RIVAL = at(FrameLanes.RIVAL);

    private final byte[] cells;
    private final int leaves;
    private final int data;
    private final int shift;
    private final short cap;

    LeafNoteKernel(byte[] cells, int leaves, int data, int shift, short cap) {
        this.cells = cells;
        this.leaves = leaves;
        this.data = data;
        this.shift = shift;
        this.cap = cap;
    }

    @Override
    protected int run(int unused) {
        ShortVector weakest = EXACT_BYTES.cast(fromArray(BYTES, cells, WEAKEST)).reinterpretAsShorts();
        ShortVector conflict = EXACT_BYTES.cast(fromArray(BYTES, cells, CONFLICT)).reinterpretAsShorts();
        ShortVector rival = EXACT_BYTES.cast(fromArray(BYTES, cells, RIVAL)).reinterpretAsShorts();
        ShortVector sure = EXACT_BYTES.cast(fromArray(BYTES, cells, UNAMBIGUOUS)).reinterpretAsShorts();
        ShortVector most = ShortVector.broadcast(SHORTS, cap);
        int rest = leaves;
        do {
            int slot = Integer.numberOfTrailingZeros(rest);
            int leaf = LEAVES + slot * ROW;
            ShortVector llr = EXACT.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, leaf)).reinterpretAsShorts());
            if (((data >>> slot) & 1) != 0) {
                weakest = llr.abs().min(weakest);
                if (!SCORED) {
                    // A node's first leaf is as weak as its weakest input.
                    ByteVector first = EXACT_BYTES.cast(fromArray(BYTES, cells, LEAVES + (slot & -4) * ROW));
                    sure = llr.abs().max(EXACT.cast(first.reinterpretAsShorts()).abs()).min(sure);
                }
                rival = SCORED ? llr.abs().neg().max(rival) : rival;
            } else {
                conflict = llr.min(conflict);
                if (SCORED) {
                    ShortVector paid = llr.abs().lanewise(ASHR, shift).min(most);
                    ShortVector loss = paid.blend((short) 0, llr.abs().compare(GE, CERTAIN)).add(llr.min((short) 0));
                    rival = loss.neg().lanewise(SADD, rival);
                }
            }
            rest &= rest - 1;
        } while (rest != 0);
        EXACT_BYTES.cast(EXACT.cast(weakest).reinterpretAsBytes()).intoArray(cells, WEAKEST);
        EXACT_BYTES.cast(EXACT.cast(conflict).reinterpretAsBytes()).intoArray(cells, CONFLICT);
        EXACT_BYTES.cast(EXACT.cast(rival).reinterpretAsBytes()).intoArray(cells, RIVAL);
        EXACT_BYTES.cast(EXACT.cast(sure).reinterpretAsBytes()).intoArray(cells, UNAMBIGUOUS);
        return 0;
    }
}
