package io.polarlane.internal.code;

/** A CRC of up to 32 bits over packed bits, 64 at a time: first bit first, from a zero register. Immutable. */
public final class CrcTable {
    private final int width;
    /** The polynomial with its highest power in bit 0, which is the order that packed bits arrive in. */
    private final int reflected;
    /** Entry {@code 256 * i + b} is the remainder of a word whose byte i is b. */
    private final int[] slices = new int[8 * 256];

    public CrcTable(int polynomial, int width) {
        this.width = width;
        reflected = Integer.reverse(polynomial) >>> (32 - width);
        for (int i = 0; i < slices.length; i++) {
            int low = Integer.lowestOneBit(i & 0xFF);
            slices[i] = low == (i & 0xFF)
                    ? shift((long) low << (8 * (i >>> 8)), 64)
                    : slices[i ^ low] ^ slices[(i & ~0xFF) | low];
        }
    }

    public int width() {
        return width;
    }

    /** The CRC of the first {@code count} bits. Bit 0 of the result is sent first. */
    public int remainder(long[] words, int count) {
        int register = 0;
        int whole = count >>> 6;
        for (int i = 0; i < whole; i++) {
            register = absorb(words[i] ^ Integer.toUnsignedLong(register));
        }
        int rest = count & 63;
        if (rest == 0) {
            return register;
        }
        // Leading zeros change nothing, so the last bits are moved to the end of a word.
        long pending = Integer.toUnsignedLong(register);
        return absorb((words[whole] ^ pending) << -rest) ^ (int) (pending >>> rest);
    }

    /** Writes {@code crc} after the first {@code count} bits. */
    public void append(int crc, long[] words, int count) {
        for (int i = 0; i < width; i++) {
            Bits.set(words, count + i, (crc >>> i) & 1);
        }
    }

    /** Reads the CRC that follows the first {@code count} bits. */
    public int appended(long[] words, int count) {
        long bits = words[count >>> 6] >>> count;
        if ((count & 63) + width > 64) {
            bits |= words[(count >>> 6) + 1] << -count;
        }
        return (int) (bits & ((1L << width) - 1));
    }

    private int absorb(long word) {
        int low = (int) word;
        int high = (int) (word >>> 32);
        return slice(4, high) ^ slice(5, high >>> 8) ^ slice(6, high >>> 16) ^ slice(7, high >>> 24)
                ^ ((slice(0, low) ^ slice(1, low >>> 8)) ^ (slice(2, low >>> 16) ^ slice(3, low >>> 24)));
    }

    /** The mask changes nothing, but shows C2 that the index needs no check. */
    private int slice(int place, int value) {
        return slices[(256 * place + (value & 0xFF)) & (slices.length - 1)];
    }

    private int shift(long start, int steps) {
        long register = start;
        for (int i = 0; i < steps; i++) {
            register = (register >>> 1) ^ (-(register & 1) & Integer.toUnsignedLong(reflected));
        }
        return (int) register;
    }
}
