package io.polarlane.internal.code;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bits packed into longs: bit {@code i} is bit {@code i % 64} of word {@code i / 64}. */
public final class Bits {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BIT_OF_EACH_BYTE = 0x0101010101010101L;
    private static final long[] SPREAD = new long[256];

    static {
        for (int value = 0; value < 256; value++) {
            for (int bit = 0; bit < 8; bit++) {
                SPREAD[value] |= (long) ((value >>> bit) & 1) << (8 * bit);
            }
        }
    }

    private Bits() {}

    /** The number of words that hold {@code count} bits. */
    public static int words(int count) {
        return (count + 63) >>> 6;
    }

    public static int get(long[] words, int index) {
        return (int) (words[index >>> 6] >>> index) & 1;
    }

    public static void set(long[] words, int index, int bit) {
        words[index >>> 6] = (words[index >>> 6] & ~(1L << index)) | ((long) bit << index);
    }

    /** Adds {@code term} to {@code sum} modulo 2, from this word on. */
    public static void add(long[] sum, long[] term, int fromWord) {
        for (int i = fromWord; i < sum.length; i++) {
            sum[i] ^= term[i];
        }
    }

    /** New rows that hold these columns of each row, in this order. */
    public static long[][] columns(long[][] rows, int[] columns) {
        long[][] picked = new long[rows.length][words(columns.length)];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                set(picked[i], j, get(rows[i], columns[j]));
            }
        }
        return picked;
    }

    /** The first {@code count} bits in hex, with bit 0 leftmost. Spare bits must be 0. */
    public static String hex(long[] words, int count) {
        StringBuilder hex = new StringBuilder();
        for (int i = 0; i < count; i += 4) {
            hex.append("084C2A6E195D3B7F".charAt((int) (words[i >>> 6] >>> i) & 15));
        }
        return hex.toString();
    }

    /** Whether the first {@code count} bits are all 0. */
    public static boolean areZero(long[] words, int count) {
        for (int i = 0; i < count >>> 6; i++) {
            if (words[i] != 0) {
                return false;
            }
        }
        return (count & 63) == 0 || words[count >>> 6] << -count == 0;
    }

    /** Packs {@code count} bytes, clears the rest of {@code words}, and refuses a byte that is neither 0 nor 1. */
    public static void pack(byte[] bits, int offset, int count, long[] words) {
        Arrays.fill(words, 0);
        long seen = 0;
        int i = 0;
        for (; i + 64 <= count; i += 64) {
            long word = 0;
            for (int j = 0; j < 64; j += 8) {
                long eight = (long) EIGHT_BYTES.get(bits, offset + i + j);
                seen |= eight;
                word |= squeezed(eight) << j;
            }
            words[i >>> 6] = word;
        }
        for (; i + 8 <= count; i += 8) {
            long eight = (long) EIGHT_BYTES.get(bits, offset + i);
            seen |= eight;
            words[i >>> 6] |= squeezed(eight) << i;
        }
        for (; i < count; i++) {
            seen |= bits[offset + i];
            words[i >>> 6] |= (long) bits[offset + i] << i;
        }
        if ((seen & ~LOW_BIT_OF_EACH_BYTE) != 0) {
            throw new IllegalArgumentException("a payload byte is neither 0 nor 1; give one bit in each byte");
        }
    }

    /** Eight bytes of 0 or 1 as eight bits. */
    private static long squeezed(long eight) {
        return (eight * 0x0102040810204080L) >>> 56;
    }

    /** Writes the first {@code count} bits, one to a byte. */
    public static void unpack(long[] words, int count, byte[] bits, int offset) {
        int i = 0;
        for (; i + 64 <= count; i += 64) {
            long word = words[i >>> 6];
            for (int j = 0; j < 64; j += 8) {
                EIGHT_BYTES.set(bits, offset + i + j, SPREAD[(int) (word >>> j) & 0xFF]);
            }
        }
        for (; i + 8 <= count; i += 8) {
            EIGHT_BYTES.set(bits, offset + i, SPREAD[(int) (words[i >>> 6] >>> i) & 0xFF]);
        }
        for (; i < count; i++) {
            bits[offset + i] = (byte) get(words, i);
        }
    }

    /** Multiplies by the Kronecker power of [[1,0],[1,1]], in place. It is its own inverse. Spare bits must be 0. */
    public static void transform(long[] words, int length) {
        int count = words(length);
        if (count < 4) {
            long last = transform(words[count - 1]);
            words[0] = count == 1 ? last : transform(words[0]) ^ last;
            words[count - 1] = last;
            return;
        }
        for (int i = 0; i != count; i += 4) {
            long d = transform(words[i + 3]);
            long c = transform(words[i + 2]) ^ d;
            long b = transform(words[i + 1]);
            words[i] = transform(words[i]) ^ b ^ c;
            words[i + 1] = b ^ d;
            words[i + 2] = c;
            words[i + 3] = d;
        }
        for (int half = 4; half < count; half <<= 1) {
            for (int i = 0; i < count; i = (i + half + 4) & ~half) {
                words[i + 3] ^= words[i + half + 3];
                words[i] ^= words[i + half];
                words[i + 1] ^= words[i + half + 1];
                words[i + 2] ^= words[i + half + 2];
            }
        }
    }

    /** The polar transform of a word of up to 64 bits. */
    public static long transform(long word) {
        long x = word;
        x ^= (x >>> 1) & 0x5555555555555555L;
        x ^= (x >>> 2) & 0x3333333333333333L;
        x ^= (x >>> 4) & 0x0F0F0F0F0F0F0F0FL;
        x ^= (x >>> 8) & 0x00FF00FF00FF00FFL;
        x ^= (x >>> 16) & 0x0000FFFF0000FFFFL;
        return x ^ (x >>> 32);
    }
}
