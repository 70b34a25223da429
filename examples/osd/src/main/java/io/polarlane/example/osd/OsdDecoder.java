package io.polarlane.example.osd;

import io.polarlane.spi.CodeView;
import io.polarlane.spi.CodewordDecoder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the most reliable positions that determine a codeword, and tries every word that goes against at most
 * {@code order} of their hard decisions. A word is kept as its errors: the bits in which it differs from all the hard
 * decisions. Its cost is the sum of |LLR| there, so the cheapest word is the likeliest.
 */
final class OsdDecoder implements CodewordDecoder {
    private static final String TESTS = "tests";

    /** A generator matrix. Each frame reduces it anew, which leaves it a generator of the same code. */
    private final BitSet[] rows;
    /** For each row, the position at which it alone has a 1. Their reliability falls from row to row. */
    private final int[] pivots;
    /** The errors of the word that is being tried, after each number of flips. */
    private final BitSet[] errors;
    private final byte[] word;
    private final byte[] best;
    private Batch batch;
    private int frame;
    private float[] llrs;
    private double bestCost;

    OsdDecoder(CodeView code, int order) {
        rows = Arrays.stream(code.generator()).map(OsdDecoder::ones).toArray(BitSet[]::new);
        pivots = new int[rows.length];
        errors = Stream.generate(BitSet::new).limit(order + 1).toArray(BitSet[]::new);
        word = new byte[code.motherLength()];
        best = new byte[code.motherLength()];
    }

    @Override
    public List<String> counters() {
        return List.of(TESTS);
    }

    @Override
    public void decode(Batch frames) {
        batch = frames;
        for (frame = 0; frame < batch.frames(); frame++) {
            llrs = batch.llrs(frame);
            reduce();
            errors[0].clear();
            IntStream.range(0, llrs.length).filter(i -> llrs[i] < 0).forEach(errors[0]::set);
            for (int row = 0; row < rows.length; row++) {
                if (llrs[pivots[row]] < 0) {
                    errors[0].xor(rows[row]);
                }
            }
            // This word is the best guess if none passes the CRC.
            write(errors[0], best);
            bestCost = Double.POSITIVE_INFINITY;
            search(0, rows.length, 0);
            batch.answer(frame, best);
        }
    }

    /** Gauss-Jordan elimination, which takes the most reliable positions first. */
    private void reduce() {
        Integer[] positions = IntStream.range(0, llrs.length).boxed().toArray(Integer[]::new);
        Arrays.sort(positions, Comparator.comparingDouble(i -> -Math.abs(llrs[i])));
        int rank = 0;
        for (int position : positions) {
            int found = rank;
            while (found < rows.length && !rows[found].get(position)) {
                found++;
            }
            if (found < rows.length) {
                BitSet pivotRow = rows[found];
                rows[found] = rows[rank];
                rows[rank] = pivotRow;
                pivots[rank++] = position;
                for (BitSet row : rows) {
                    if (row != pivotRow && row.get(position)) {
                        row.xor(pivotRow);
                    }
                }
            }
        }
    }

    /** Tests the word that these flips led to, and then flips one more among the rows before {@code end}. */
    private void search(int flips, int end, double costOfFlips) {
        test(errors[flips]);
        for (int row = end - 1; row >= 0 && flips + 1 < errors.length; row--) {
            double atLeast = costOfFlips + Math.abs(llrs[pivots[row]]);
            if (atLeast >= bestCost) {
                // The rows before this one cost even more.
                return;
            }
            errors[flips + 1].clear();
            errors[flips + 1].or(errors[flips]);
            errors[flips + 1].xor(rows[row]);
            search(flips + 1, row, atLeast);
        }
    }

    private void test(BitSet wrong) {
        batch.count(frame, TESTS, 1);
        double cost = 0;
        for (int i = wrong.nextSetBit(0); i >= 0 && cost < bestCost; i = wrong.nextSetBit(i + 1)) {
            cost += Math.abs(llrs[i]);
        }
        if (cost < bestCost && batch.passesCrc(write(wrong, word))) {
            bestCost = cost;
            write(wrong, best);
        }
    }

    private byte[] write(BitSet wrong, byte[] codeword) {
        for (int i = 0; i < codeword.length; i++) {
            codeword[i] = (byte) ((llrs[i] < 0) != wrong.get(i) ? 1 : 0);
        }
        return codeword;
    }

    private static BitSet ones(byte[] bits) {
        BitSet ones = new BitSet();
        IntStream.range(0, bits.length).filter(i -> bits[i] != 0).forEach(ones::set);
        return ones;
    }
}
