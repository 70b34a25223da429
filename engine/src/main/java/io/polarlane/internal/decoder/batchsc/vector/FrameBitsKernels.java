package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.vector.FrameRows;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;

/** The steps of {@link FrameLanes} on rows of bits, which are the same for both sizes of LLR. */
final class FrameBitsKernels {
    private FrameBitsKernels() {}

    /** {@link FrameLanes#above}. The operand has the limit in its upper half, and the row in its lower. */
    static final class Above extends Kernel {
        private final byte[] cells;
        /** Through a field, so that C2 does not know the class and inline the call. */
        private final Kernel self = this;

        Above(byte[] cells) {
            this.cells = cells;
        }

        long lanes(int row, int limit) {
            return Integer.toUnsignedLong(call(self, (limit << Short.SIZE) | row));
        }

        @Override
        protected int run(int operand) {
            ByteVector row = EXACT_BYTES.cast(fromArray(BYTES, cells, FrameRows.at(operand & 0xFFFF)));
            return (int) EXACT.cast(row.reinterpretAsShorts()).compare(GT, (short) (operand >> Short.SIZE)).toLong();
        }
    }

    /** Adds the second half of a span of rows to its first. The span doubles, and always has the same end. */
    static final class Combine extends Kernel {
        private final byte[] cells;
        private final int end;
        private final int firstHalf;
        private final int lastSpan;

        Combine(byte[] cells, int end, int firstHalf, int lastSpan) {
            this.cells = cells;
            this.end = end;
            this.firstHalf = firstHalf;
            this.lastSpan = lastSpan;
        }

        @Override
        protected int run(int unused) {
            int half = firstHalf;
            do {
                int row = end - half;
                if (half < 4 * ROW) {
                    do {
                        add(cells, row, row - half);
                        row += ROW;
                    } while (row != end);
                } else {
                    do {
                        addFour(cells, row, row - half);
                        row += 4 * ROW;
                    } while (row != end);
                }
                half *= 2;
            } while (half != lastSpan);
            return 0;
        }

        /** Written out, since C2 would split a loop of four into three. */
        private static void addFour(byte[] cells, int from, int to) {
            ByteVector d = EXACT_BYTES.cast(fromArray(BYTES, cells, from + 3 * ROW));
            ByteVector a = EXACT_BYTES.cast(fromArray(BYTES, cells, from));
            ByteVector b = EXACT_BYTES.cast(fromArray(BYTES, cells, from + ROW));
            ByteVector c = EXACT_BYTES.cast(fromArray(BYTES, cells, from + 2 * ROW));
            d.lanewise(XOR, fromArray(BYTES, cells, to + 3 * ROW)).intoArray(cells, to + 3 * ROW);
            a.lanewise(XOR, fromArray(BYTES, cells, to)).intoArray(cells, to);
            b.lanewise(XOR, fromArray(BYTES, cells, to + ROW)).intoArray(cells, to + ROW);
            c.lanewise(XOR, fromArray(BYTES, cells, to + 2 * ROW)).intoArray(cells, to + 2 * ROW);
        }

        private static void add(byte[] cells, int from, int to) {
            EXACT_BYTES.cast(fromArray(BYTES, cells, from)).lanewise(XOR, fromArray(BYTES, cells, to))
                    .intoArray(cells, to);
        }
    }

    /** {@link FrameLanes#propagate}. The high byte of a wide lane is 0 in every row, so bytes serve for it too. */
    static final class Propagate extends Kernel {
        private final byte[] cells;
        private final byte[] constants;
        private final int inputs;
        /** For each effect, where three rows start: the leaf's bit, the target, and the bits that change. */
        private final int[] rows;

        Propagate(byte[] cells, byte[] constants, int inputs, int[] rows) {
            this.cells = cells;
            this.constants = constants;
            this.inputs = inputs;
            this.rows = rows;
        }

        @Override
        protected int run(int unused) {
            ByteVector decided = fromArray(BYTES, cells, inputs);
            int i = 0;
            do {
                VectorMask<Byte> zeros =
                        EXACT_BYTES.cast(fromArray(BYTES, constants, rows[i])).and(decided).eq((byte) 0);
                ByteVector change = EXACT_BYTES.cast(fromArray(BYTES, constants, rows[i + 2])).blend((byte) 0, zeros);
                EXACT_BYTES.cast(fromArray(BYTES, cells, rows[i + 1])).lanewise(XOR, change)
                        .intoArray(cells, rows[i + 1]);
                i += 3;
            } while (i != rows.length);
            return 0;
        }
    }
}
