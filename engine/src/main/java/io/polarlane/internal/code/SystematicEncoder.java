package io.polarlane.internal.code;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the codeword that has given bits at the data positions. Immutable. */
final class SystematicEncoder {
    private final int length;
    private final Positions data;
    /** For each data bit, the codeword that has that 1 alone at the data positions; null for a plain polar code. */
    private final long @Nullable [][] generator;

    SystematicEncoder(int length, Positions data, long @Nullable [][] generator) {
        this.length = length;
        this.data = data;
        this.generator = generator;
    }

    /** Gauss–Jordan elimination of a generator's rows, in place, with the data positions as pivots. */
    static long[][] reduce(long[][] rows, int length, Positions data) {
        int[] pivots = IntStream.range(0, length).filter(data::contains).toArray();
        for (int i = 0; i < rows.length; i++) {
            int pivot = pivots[i];
            int found = IntStream.range(i, rows.length).filter(row -> Bits.get(rows[row], pivot) != 0).findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("this code cannot be systematic: after precoding,"
                            + " the codeword's bit at data position " + pivot + " follows from those at the data"
                            + " positions before it; use another profile, or leave systematic encoding out"));
            long[] row = rows[found];
            rows[found] = rows[i];
            rows[i] = row;
            for (int other = 0; other < rows.length; other++) {
                if (other != i && Bits.get(rows[other], pivot) != 0) {
                    Bits.add(rows[other], row, 0);
                }
            }
        }
        return rows;
    }

    /** Spoils {@code dataBits}. */
    void encode(long[] dataBits, long[] codeword) {
        if (generator == null) {
            iterate(dataBits, codeword);
            return;
        }
        Arrays.fill(codeword, 0);
        for (int i = 0; i < generator.length; i++) {
            if (Bits.get(dataBits, i) != 0) {
                Bits.add(codeword, generator[i], 0);
            }
        }
    }

    /**
     * A round transforms the word, clears the frozen bits, transforms it back, and restores the data bits. One round is
     * enough for the usual frozen sets. Otherwise the errors that it leaves lie at indices with fewer bits set than
     * those before, so any frozen set is done within log2 N + 1 rounds.
     */
    private void iterate(long[] dataBits, long[] codeword) {
        data.scatter(dataBits, codeword);
        long[] wanted = dataBits;
        System.arraycopy(codeword, 0, wanted, 0, codeword.length);
        long wrong;
        do {
            Bits.transform(codeword, length);
            for (int i = 0; i < codeword.length; i++) {
                codeword[i] &= data.word(i);
            }
            Bits.transform(codeword, length);
            wrong = 0;
            for (int i = 0; i < codeword.length; i++) {
                long errors = (codeword[i] ^ wanted[i]) & data.word(i);
                codeword[i] ^= errors;
                wrong |= errors;
            }
        } while (wrong != 0);
    }
}
