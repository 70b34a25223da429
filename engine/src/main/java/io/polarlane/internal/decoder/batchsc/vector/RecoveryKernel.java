package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static jdk.incubator.vector.ByteVector.fromArray;

import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.MinSum;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.ShortVector;

/** Rate recovery for 16-bit lanes: moves the row of each bit that was sent to its place among the root's. */
final class RecoveryKernel extends Kernel {
    private final byte[] cells;
    /** For each bit sent: where its row starts, where that goes, and what it is multiplied by. */
    private final int[] moves;

    /** Fills the rows of the bits that are not sent, once and for all. {@code sentRow} is where a bit's row starts. */
    RecoveryKernel(byte[] cells, RateMatching matching, IntUnaryOperator sentRow, int root) {
        this.cells = cells;
        moves = IntStream.range(0, matching.length()).flatMap(bit ->
                IntStream.of(sentRow.applyAsInt(bit), root + matching.source(bit) * ROW, matching.flips(bit) ? -1 : 1))
                .toArray();
        ByteBuffer rows = ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN);
        float[] unsent = matching.newMotherLlrs();
        for (int i = 0; i < unsent.length * ROW; i += Short.BYTES) {
            rows.putShort(root + i, unsent[i / ROW] == 0 ? 0 : MinSum.MAX);
        }
    }

    @Override
    protected int run(int unused) {
        for (int i = 0; i < moves.length; i += 3) {
            ShortVector llrs = EXACT.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, moves[i])).reinterpretAsShorts());
            EXACT_BYTES.cast(llrs.mul((short) moves[i + 2]).reinterpretAsBytes()).intoArray(cells, moves[i + 1]);
        }
        return 0;
    }
}
