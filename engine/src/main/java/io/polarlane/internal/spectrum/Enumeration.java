package io.polarlane.internal.spectrum;

import io.polarlane.internal.code.Bits;
import java.util.function.UnaryOperator;

/** Weighs every codeword, in Gray order. It knows the code by its encoder alone. */
public final class Enumeration {
    /** The most payload bits for which this is done. */
    public static final int MAX_PAYLOAD = 22;

    private Enumeration() {}

    /** Returns false if the budget ran out. */
    public static boolean run(UnaryOperator<byte[]> encoder, int payloadLength, Census census, Budget budget)
            throws InterruptedException {
        long[][] generator = generator(encoder, payloadLength);
        long[] tally = census.newTally();
        long[] word = new long[generator[0].length];
        int next = 1;
        while (next < 1 << generator.length && budget.take(word.length)) {
            long[] row = generator[Integer.numberOfTrailingZeros(next++)];
            int weight = 0;
            for (int i = 0; i < word.length; i++) {
                word[i] ^= row[i];
                weight += Long.bitCount(word[i]);
            }
            tally[weight]++;
        }
        census.merge(tally);
        if (next < 1 << generator.length) {
            return false;
        }
        census.prove(census.length());
        return true;
    }

    /** The bits sent for each single payload bit, less those sent for none. */
    private static long[][] generator(UnaryOperator<byte[]> encoder, int payloadLength) {
        byte[] payload = new byte[payloadLength];
        byte[] shift = encoder.apply(payload);
        long[][] rows = new long[payloadLength][Bits.words(shift.length)];
        for (int bit = 0; bit < payloadLength; bit++) {
            payload[bit] = 1;
            byte[] word = encoder.apply(payload);
            payload[bit] = 0;
            for (int i = 0; i < word.length; i++) {
                Bits.set(rows[bit], i, word[i] ^ shift[i]);
            }
        }
        return rows;
    }
}
