package io.polarlane.core;

/**
 * The power-of-two code that a tree decoder sees: which inputs u of the polar transform are free, and what the others
 * are. Immutable.
 *
 * <p>One 16-bit shift register describes both PAC's convolution and 5G's parity-check bits. A path starts with register
 * 0. At a position that holds no data, u is {@link #frozenBit}. After any position, the register moves on by
 * {@link #advance}. Bit j of the register is what the past contributes j positions from now.
 */
public final class MotherCode {
    /** The longest convolution that the register holds. */
    public static final int MAX_MEMORY = 16;
    /** Period of the parity-check register of TS 38.212, section 5.3.1.2. */
    public static final int PARITY_PERIOD = 5;

    private final int length;
    private final Positions data;
    private final Positions forced;
    private final int taps;
    private final boolean convolutional;
    /** The register after eight steps from a register that holds just this byte; its low byte gave the v above it. */
    private final int[] eightSteps = new int[256];

    private MotherCode(boolean[] data, boolean[] forced, int taps, boolean convolutional) {
        this.length = data.length;
        this.data = new Positions(data);
        this.forced = new Positions(forced);
        this.taps = taps;
        this.convolutional = convolutional;
        for (int value = 0; value < 256; value++) {
            int register = value;
            int carrier = 0;
            for (int i = 0; i < 8; i++) {
                carrier |= (register & 1) << i;
                register = step(register);
            }
            eightSteps[value] = register | (carrier << MAX_MEMORY);
        }
    }

    public static MotherCode polar(boolean[] data) {
        return new MotherCode(data, new boolean[data.length], 0, false);
    }

    /**
     * A PAC code. The most significant bit of {@code polynomial} is c0.
     *
     * @param end where the convolution stops: the length, unless the code is shortened. From there on u is 0, and so
     *     is the codeword; had the convolution run on, it would have carried data into that tail
     */
    public static MotherCode pac(boolean[] data, int polynomial, int end) {
        int taps = Integer.reverse(polynomial) >>> Integer.numberOfLeadingZeros(polynomial) >>> 1;
        if (taps == 0) {
            return polar(data);
        }
        boolean[] frozen = new boolean[data.length];
        for (int i = 0; i < end; i++) {
            frozen[i] = !data[i];
        }
        return new MotherCode(data, frozen, taps, true);
    }

    /** A polar code in which each {@code parity} position is the sum of the data 5, 10, 15… positions before it. */
    public static MotherCode withParityChecks(boolean[] data, boolean[] parity) {
        return new MotherCode(data, parity, 1 << (PARITY_PERIOD - 1), false);
    }

    public int length() {
        return length;
    }

    /** The positions of the payload and CRC bits. */
    public Positions data() {
        return data;
    }

    /** The frozen positions whose value is bit 0 of the register. The other frozen positions are 0. */
    public Positions forced() {
        return forced;
    }

    /** The register's feedback; 0 for a plain polar code, whose register stays 0. */
    public int taps() {
        return taps;
    }

    /** Whether every u feeds the register, as in PAC, or only those at data positions. */
    public boolean convolutional() {
        return convolutional;
    }

    /** The value of u at a position that holds no data. */
    public int frozenBit(int position, int register) {
        return forced.contains(position) ? register & 1 : 0;
    }

    /** The data bit that the decision {@code u} stands for. */
    public int dataBit(int register, int u) {
        return convolutional ? (register ^ u) & 1 : u;
    }

    /** The register after deciding {@code u} at a position. */
    public int advance(int position, int register, int u) {
        return step(convolutional || data.contains(position) ? register ^ u : register);
    }

    /** One shift of the register, with its input already added to bit 0. */
    public int step(int register) {
        return (register >>> 1) ^ (-(register & 1) & taps);
    }

    /** Encodes packed data bits into a packed codeword. */
    public void encode(long[] dataBits, long[] codeword) {
        data.scatter(dataBits, codeword);
        if (convolutional) {
            convolve(codeword);
        } else if (taps != 0) {
            insertParity(codeword);
        }
        Bits.transform(codeword, length);
    }

    /**
     * Finds the codeword of a plain polar code that has the data bits at the data positions. Spoils {@code dataBits}.
     *
     * <p>A round transforms the word, clears the frozen bits, transforms it back, and restores the data bits. One
     * round is enough for the usual frozen sets. Otherwise the errors that it leaves lie at indices with fewer bits set
     * than those before, so any frozen set is done within log2 N + 1 rounds.
     */
    public void encodeSystematically(long[] dataBits, long[] codeword) {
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

    /** Recovers the data bits of a codeword, which it overwrites. */
    public void unencode(long[] codeword, long[] dataBits, BitOps ops) {
        ops.transform(codeword, length);
        if (convolutional) {
            deconvolve(codeword);
        }
        ops.gather(data, codeword, dataBits);
    }

    private void convolve(long[] words) {
        long previous = 0;
        for (int i = 0; i < Bits.words(length); i++) {
            long carrier = words[i];
            for (int rest = taps; rest != 0; rest &= rest - 1) {
                int delay = Integer.numberOfTrailingZeros(rest) + 1;
                words[i] ^= (carrier << delay) | (previous >>> -delay);
            }
            words[i] &= data.word(i) | forced.word(i);
            previous = carrier;
        }
    }

    private void deconvolve(long[] words) {
        int register = 0;
        for (int i = 0; i < Bits.words(length); i++) {
            long carrier = 0;
            for (int shift = 0; shift < 64; shift += 8) {
                int entry = eightSteps[(register ^ (int) (words[i] >>> shift)) & 0xFF];
                carrier |= (long) (entry >>> MAX_MEMORY) << shift;
                register = (register >>> 8) ^ (entry & 0xFFFF);
            }
            words[i] = carrier;
        }
    }

    private void insertParity(long[] words) {
        int register = 0;
        for (int i = 0; i < length; i++) {
            if (!data.contains(i)) {
                Bits.set(words, i, frozenBit(i, register));
            }
            register = advance(i, register, Bits.get(words, i));
        }
    }
}
