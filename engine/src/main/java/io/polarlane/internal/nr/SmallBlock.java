package io.polarlane.internal.nr;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.OuterCode;
import io.polarlane.internal.code.PayloadMap;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.code.Segmentation;
import io.polarlane.internal.code.Silence;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The block codes for 1 to 11 bits: sections 5.3.3 and 5.4.3. Every linear code of length 32 is a polar code with a
 * precoder, and as one it needs nothing of its own but a decoder.
 */
public final class SmallBlock {
    public static final int MAX_PAYLOAD = 11;
    static final int LENGTH = 32;

    /** The columns of table 5.3.3.3-1, with row 0 in the highest bit. */
    private static final int[] BASIS = {
        0xFFFFFFFF, 0xCC95A5D2, 0x5A7089BE, 0x39CC64B6, 0x07C3E38E, 0x003FF07E,
        0x2671B8CE, 0x0DAF22D6, 0x371843BE, 0x62ED85B2, 0xFFFF0F42,
    };
    /** Position 3 is always 0 in the codes for one and two bits, and is sent inverted for the placeholder x. */
    private static final int PLACEHOLDER = 3;

    /** From payloads to data bits and back, by table. */
    private static final class Table implements PayloadMap {
        private final int[] data;
        private final int[] payloads;

        Table(int[] data) {
            this.data = data;
            payloads = new int[data.length];
            for (int payload = 0; payload < data.length; payload++) {
                payloads[data[payload]] = payload;
            }
        }

        @Override
        public long forward(long payload) {
            return data[(int) payload & (data.length - 1)];
        }

        @Override
        public long backward(long mapped) {
            return payloads[(int) mapped & (data.length - 1)];
        }
    }

    private SmallBlock() {}

    /** Whether this is one of these codes. */
    public static boolean is(Framing framing) {
        return framing.segmentation().map() instanceof Table;
    }

    /** For each payload bit, its codeword, with the first bit lowest. */
    static int[] generator(int k) {
        return switch (k) {
            case 1 -> new int[] {0b1};
            case 2 -> new int[] {0b101, 0b110};
            default -> Arrays.stream(BASIS, 0, k).map(Integer::reverse).toArray();
        };
    }

    static int codeword(int[] generator, int payload) {
        int word = 0;
        for (int rest = payload; rest != 0; rest &= rest - 1) {
            word ^= generator[Integer.numberOfTrailingZeros(rest)];
        }
        return word;
    }

    static Framing framing(int e, int k, int bitsPerSymbol) {
        int[] generator = generator(k);
        long[] inputs = IntStream.range(0, 1 << k).mapToLong(payload -> inputs(codeword(generator, payload))).toArray();
        long pivots = Arrays.stream(inputs).map(Long::lowestOneBit).reduce(0, (some, more) -> some | more);
        boolean[] data = new boolean[LENGTH];
        long[][] rows = new long[LENGTH][1];
        for (long u : inputs) {
            if (Long.bitCount(u & pivots) == 1) {
                data[Long.numberOfTrailingZeros(u)] = true;
                rows[Long.numberOfTrailingZeros(u)][0] = u & ~pivots;
            }
        }
        Table table = new Table(Arrays.stream(inputs).mapToInt(u -> (int) Long.compress(u, pivots)).toArray());
        return new Framing(new Segmentation(k, 1, 0, table), new OuterCode(k, null), MotherCode.precoded(data, rows),
                false, matching(e, k, bitsPerSymbol), e);
    }

    /** The same code, for a receiver that lets only this share of noise pass. */
    static Framing withFalseAlarms(Framing framing, double rate) {
        int k = framing.payloadLength();
        int[] coded = IntStream.range(0, framing.length())
                .filter(i -> k > 2 || framing.matching().source(i) != PLACEHOLDER).toArray();
        if (coded.length < 2) {
            throw new IllegalArgumentException("one LLR cannot be told from noise, whatever its size; use a larger E,"
                    + " or leave out the false-alarm rate");
        }
        return framing.withSilence(new Silence(coded, k, rate));
    }

    private static long inputs(int codeword) {
        long[] words = {Integer.toUnsignedLong(codeword)};
        Bits.transform(words, LENGTH);
        return words[0];
    }

    /** One or two bits fill only the first two places of each symbol. The placeholder y repeats the bit before it. */
    private static RateMatching matching(int e, int k, int bitsPerSymbol) {
        int[] sources = new int[e];
        byte[] ones = new byte[e];
        for (int i = 0, coded = 0; i < e; i++) {
            ones[i] = (byte) (k <= 2 && i % bitsPerSymbol >= 2 ? 1 : 0);
            sources[i] = ones[i] == 1 ? PLACEHOLDER : coded++ % (k == 1 ? 1 : k == 2 ? 3 : LENGTH);
        }
        RateMatching plain = new RateMatching(LENGTH, sources, false);
        return k <= 2 && bitsPerSymbol > 2 ? plain.scrambled(ones) : plain;
    }
}
