package io.polarlane.internal.construction;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.Quote;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of the carrier v at the frozen positions, in rising order. They add one fixed word to every codeword, so a
 * receiver only has to turn the signs of some LLRs.
 *
 * @param bits as the digits 0 and 1; empty if no values are given
 */
public record FrozenValues(String bits) {
    public static final FrozenValues NONE = new FrozenValues("");

    public FrozenValues {
        if (!bits.matches("[01]*+")) {
            throw new IllegalArgumentException(
                    "the frozen values " + Quote.of(bits) + " are not all bits; give only 0 and 1");
        }
    }

    public static FrozenValues of(byte[] values) {
        StringBuilder bits = new StringBuilder();
        for (byte value : values) {
            bits.append(value == 0 || value == 1 ? (char) ('0' + value) : '?');
        }
        return new FrozenValues(bits.toString());
    }

    boolean areZero() {
        return bits.indexOf('1') < 0;
    }

    void requireCount(int frozen) {
        if (!bits.isEmpty() && bits.length() != frozen) {
            throw new IllegalArgumentException("there are " + bits.length() + " frozen values but " + frozen + " frozen"
                    + " positions; give one bit for each, in rising order of position");
        }
    }

    /** The packed v whose data bits are 0. */
    private long[] carrier(MotherCode mother) {
        long[] carrier = new long[Bits.words(mother.length())];
        int[] frozen = IntStream.range(0, mother.length()).filter(i -> !mother.data().contains(i)).toArray();
        for (int i = 0; i < frozen.length; i++) {
            Bits.set(carrier, frozen[i], bits.charAt(i) - '0');
        }
        return carrier;
    }

    /** The codeword of data bits that are all 0. Without a {@code matrix}, the precoder is the polynomial. */
    long[] offset(MotherCode mother, @Nullable Precoder matrix, int polynomial, boolean[] fixed, boolean systematic) {
        long[] carrier = carrier(mother);
        long[] word = new long[carrier.length];
        int memory = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(polynomial);
        for (int i = 0; i < fixed.length; i++) {
            if (Bits.get(carrier, i) != 0 && matrix != null) {
                matrix.addRow(i, word);
            } else if (Bits.get(carrier, i) != 0) {
                for (int j = i; j <= i + memory && j < fixed.length; j++) {
                    word[j >>> 6] ^= (long) ((polynomial >>> (memory + i - j)) & 1) << j;
                }
            }
        }
        IntStream.range(0, fixed.length).filter(i -> fixed[i]).forEach(i -> Bits.set(word, i, Bits.get(carrier, i)));
        Bits.transform(word, fixed.length);
        if (systematic) {
            long[] dataBits = new long[word.length];
            long[] codeword = new long[word.length];
            BitOps.SCALAR.gather(mother.data(), word, dataBits);
            mother.encodeSystematically(dataBits, codeword);
            Bits.add(word, codeword, 0);
        }
        return word;
    }
}
