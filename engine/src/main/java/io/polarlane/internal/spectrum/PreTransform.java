package io.polarlane.internal.spectrum;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import java.util.Arrays;

/**
 * One code block as the linear space of the inputs u of its polar transform, in echelon form. It comes from the
 * encoder alone, so a CRC, a convolution and a systematic form all look alike. Non-zero frozen values and CRC masks
 * shift every word by the same amount, which changes no distance, so the shift is taken off.
 */
public final class PreTransform {
    private static final long[] FROZEN = {};

    private final int length;
    /** For a free position, a u whose first 1 is there. Every other position follows from those before it. */
    private final long[][] rows;
    private final long[] free;
    private final int[] costs;
    private final int[] basisWeights;

    /** Encodes a payload for each of the block's bits. */
    public PreTransform(Framing framing, int block, Budget budget) throws InterruptedException {
        length = framing.mother().length();
        rows = new long[length][];
        Arrays.fill(rows, FROZEN);
        free = framing.newBuffer();
        // Codewords all agree at a shortened bit. A high cost there prunes early, and N of them fit an int.
        costs = Arrays.stream(framing.coverage()).mapToInt(
                copies -> Double.isInfinite(copies) ? (1 << 29) / length : (int) copies).toArray();
        byte[] payload = new byte[framing.payloadLength()];
        long[] shift = encode(framing, block, payload);
        int[] weights = new int[payload.length];
        int rank = 0;
        for (int bit = 0; bit < payload.length; bit++) {
            payload[bit] = 1;
            long[] word = encode(framing, block, payload);
            payload[bit] = 0;
            Bits.add(word, shift, 0);
            int weight = weight(word);
            Bits.transform(word, length);
            int first = reduce(word);
            if (first < length) {
                rows[first] = word;
                Bits.set(free, first, 1);
                weights[rank++] = weight;
            }
            budget.take(length);
        }
        basisWeights = Arrays.copyOf(weights, rank);
    }

    /** Counts the words of the basis, so that a search that is cut short still has some word to show. */
    public void countBasis(Census census) {
        long[] tally = census.newTally();
        for (int weight : basisWeights) {
            tally[weight]++;
        }
        census.merge(tally);
    }

    int length() {
        return length;
    }

    /** What a 1 at each position of the mother codeword adds to the weight: how often that bit is sent. */
    int[] costs() {
        return costs;
    }

    /** The lightest weight from this one up that a word can have, as far as parity tells. */
    int possibleFrom(int weight) {
        return Arrays.stream(basisWeights).allMatch(each -> each % 2 == 0) ? weight + (weight & 1) : weight;
    }

    boolean isFree(int position) {
        return rows[position].length > 0;
    }

    /** The free positions of a node of up to 64, as bits. */
    long freeIn(int start, int size) {
        return MinSumTree.slice(free, start, size);
    }

    /** Turns {@code u} into another input of the code, which first differs from it at this free position. */
    void flip(long[] u, int position) {
        Bits.add(u, rows[position], position >>> 6);
    }

    /** Whether a row of the polar transform is itself a codeword. */
    boolean hasRow(int position) {
        long[] u = new long[free.length];
        Bits.set(u, position, 1);
        return reduce(u) == length;
    }

    /** Clears free positions until the first 1 is at a frozen one, and returns that; the length if none is left. */
    private int reduce(long[] u) {
        for (int i = 0; i < u.length; i++) {
            while (u[i] != 0) {
                int first = 64 * i + Long.numberOfTrailingZeros(u[i]);
                if (!isFree(first)) {
                    return first;
                }
                flip(u, first);
            }
        }
        return length;
    }

    private int weight(long[] word) {
        int weight = 0;
        for (int i = 0; i < word.length; i++) {
            for (long rest = word[i]; rest != 0; rest &= rest - 1) {
                weight += costs[64 * i + Long.numberOfTrailingZeros(rest)];
            }
        }
        return weight;
    }

    private static long[] encode(Framing framing, int block, byte[] payload) {
        long[] data = framing.newBuffer();
        long[] codeword = framing.newBuffer();
        framing.segmentation().pack(payload, block, data);
        framing.encode(data, codeword);
        return codeword;
    }
}
