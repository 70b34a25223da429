package io.polarlane.internal.code;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The power-of-two code that a tree decoder sees: which inputs u of the polar transform are free, and what the others
 * are. Immutable.
 *
 * <p>One 16-bit shift register describes both PAC's convolution and 5G's parity-check bits. A path starts with register
 * 0. At a position that holds no data, u is {@link #frozenBit}. After any position, the register moves on by
 * {@link #advance}. Bit j of the register is what the past contributes j positions from now. Any other precoder is a
 * {@link DynamicFrozen}, which reads the path's decisions instead. The code is linear: frozen values other than 0 are
 * signs in {@link RateMatching}.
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
    private final @Nullable DynamicFrozen dynamic;
    private final @Nullable SystematicEncoder systematic;
    /** The register after eight steps from a register that holds just this byte; its low byte gave the v above it. */
    private final int[] eightSteps = new int[256];

    private MotherCode(boolean[] data, boolean[] forced, int taps, boolean convolutional) {
        this(data.length, new Positions(data), new Positions(forced), taps, convolutional, null, null);
    }

    private MotherCode(int length, Positions data, Positions forced, int taps, boolean convolutional,
            @Nullable DynamicFrozen dynamic, @Nullable SystematicEncoder systematic) {
        this.length = length;
        this.data = data;
        this.forced = forced;
        this.dynamic = dynamic;
        this.systematic = systematic;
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

    /** A code with u = v·T. {@code rows} holds the packed rows of T without the diagonal, and is kept. */
    public static MotherCode precoded(boolean[] data, long[][] rows) {
        Positions positions = new Positions(data);
        DynamicFrozen dynamic = new DynamicFrozen(positions, rows);
        return new MotherCode(data.length, positions, dynamic.forced(), 0, false, dynamic, null);
    }

    /** The same code, ready for {@link #encodeSystematically}. Refuses one whose data positions do not allow it. */
    public MotherCode withSystematicEncoder() {
        long[][] generator = isPlain() ? null : SystematicEncoder.reduce(generator(), length, data);
        return new MotherCode(
                length, data, forced, taps, convolutional, dynamic, new SystematicEncoder(length, data, generator));
    }

    /** For each data bit alone, its packed codeword. */
    public long[][] generator() {
        long[][] rows = new long[data.count()][Bits.words(length)];
        for (int i = 0; i < rows.length; i++) {
            long[] dataBits = new long[Bits.words(length)];
            Bits.set(dataBits, i, 1);
            encode(dataBits, rows[i]);
        }
        return rows;
    }

    /** Whether every frozen bit is 0, whatever the data. */
    public boolean isPlain() {
        return taps == 0 && forced.count() == 0;
    }

    public int length() {
        return length;
    }

    /** The positions of the payload and CRC bits. */
    public Positions data() {
        return data;
    }

    /** The frozen positions whose value depends on the data. The other frozen positions are 0. */
    public Positions forced() {
        return forced;
    }

    /** The register's feedback; 0 where the register stays 0, which does not make a code {@link #isPlain plain}. */
    public int taps() {
        return taps;
    }

    /** Whether every u feeds the register, as in PAC, or only those at data positions. */
    public boolean convolutional() {
        return convolutional;
    }

    /** The frozen bits that no register can hold, if the code has a matrix for its precoder. */
    public @Nullable DynamicFrozen dynamic() {
        return dynamic;
    }

    /**
     * The value of u at a position that holds no data.
     *
     * @param decisions the path's packed u; bits from {@code position} on are ignored
     */
    public int frozenBit(int position, int register, long[] decisions) {
        if (!forced.contains(position)) {
            return 0;
        }
        return dynamic == null ? register & 1 : dynamic.frozenBit(position, decisions);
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
        } else if (dynamic != null) {
            dynamic.precode(codeword);
        }
        Bits.transform(codeword, length);
    }

    /** Finds the codeword that has the data bits at the data positions. Spoils {@code dataBits}. */
    public void encodeSystematically(long[] dataBits, long[] codeword) {
        Objects.requireNonNull(systematic, "call withSystematicEncoder first").encode(dataBits, codeword);
    }

    /** Recovers the data bits of a codeword, which it overwrites. */
    public void unencode(long[] codeword, long[] dataBits, BitOps ops) {
        ops.transform(codeword, length);
        if (changesData()) {
            unprecode(codeword);
        }
        ops.gather(data, codeword, dataBits);
    }

    /** Whether the data bits differ from the inputs u at their positions. */
    public boolean changesData() {
        return convolutional || (dynamic != null && dynamic.changesData());
    }

    /** Turns u into the carrier v, in place. No bit depends on a later one. */
    public void unprecode(long[] words) {
        if (convolutional) {
            deconvolve(words);
        } else if (dynamic != null) {
            dynamic.unprecode(words);
        }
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
                Bits.set(words, i, frozenBit(i, register, words));
            }
            register = advance(i, register, Bits.get(words, i));
        }
    }
}
