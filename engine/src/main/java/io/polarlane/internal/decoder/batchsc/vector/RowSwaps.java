package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.ROW;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;

/**
 * Binds the stages that transpose rows. A stage swaps one bit of a byte's place in its row with one bit of the row's
 * number. The operand of each kernel is where the rows start.
 */
final class RowSwaps {
    private static final Template<ByteSwapKernel.Shape> BYTES =
            new Template<>(MethodHandles.lookup(), ByteSwapKernel.class);
    private static final Template<IntSwapKernel.Shape> INTS =
            new Template<>(MethodHandles.lookup(), IntSwapKernel.class);
    private static final Template<Integer> HALVES = new Template<>(MethodHandles.lookup(), HalfSwapKernel.class);

    /** Four runs of bytes in one array. Their owner may point them elsewhere between calls. */
    static final class Runs {
        final int[] starts;
        byte[] bytes;

        Runs(byte[] bytes, int... starts) {
            this.bytes = bytes;
            this.starts = starts;
        }
    }

    private RowSwaps() {}

    /**
     * The two stages that move bytes within ints, from a row of each run to a group of four rows.
     *
     * @param step the rows from one of a run's to its next
     * @param groupsApart the rows from one group to the next
     */
    static Kernel ofBytes(Runs runs, int step, byte[] cells, int groupsApart, int groups) {
        return BYTES.bind(new ByteSwapKernel.Shape(step * ROW, groupsApart * ROW), runs, cells, groups);
    }

    /**
     * The stages that move ints in place, by {@code first} lanes and on up to below {@code end}.
     *
     * @param rowsApart the distance of the first stage's pairs; it doubles with each stage
     */
    static Kernel[] ofInts(byte[] cells, int first, int end, int rowsApart, int rows) {
        return IntStream.iterate(first, lanes -> lanes < end, lanes -> 4 * lanes).mapToObj(lanes -> {
            int apart = rowsApart * lanes / first * ROW;
            return lanes * Integer.BYTES == ROW / 2
                    ? HALVES.bind(apart, cells, rows * ROW)
                    : INTS.bind(new IntSwapKernel.Shape(apart, 2 * lanes < end), cells, lanes, rows * ROW);
        }).toArray(Kernel[]::new);
    }
}
