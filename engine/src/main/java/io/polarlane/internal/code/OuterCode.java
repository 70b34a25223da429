package io.polarlane.internal.code;

import org.jspecify.annotations.Nullable;

/**
 * How a block's payload becomes the mother code's data bits: a CRC, a mask on it, and an interleaver or a generator
 * matrix's own basis. Immutable.
 */
public final class OuterCode {
    private final int payloadLength;
    private final @Nullable CrcTable crc;
    private final int mask;
    private final @Nullable LinearMap interleaver;
    /** It also leaves the syndrome in place of the check bits, which costs nothing more. */
    private final @Nullable LinearMap deinterleaver;
    private final @Nullable Identities identities;
    private final @Nullable BasisChange basis;

    /** The payload followed by its CRC, if there is one. */
    public OuterCode(int payloadLength, @Nullable CrcTable crc) {
        this(payloadLength, crc, null);
    }

    /** The same, taken to another basis if one is given. */
    public OuterCode(int payloadLength, @Nullable CrcTable crc, @Nullable BasisChange basis) {
        this(payloadLength, crc, 0, null, null, basis);
    }

    /**
     * The case of 5G.
     *
     * @param mask added to the CRC; its bit 0 goes to the first check bit
     * @param sources for each data bit, its place before interleaving; null for no interleaver
     * @param identities of which one is added to the end of the CRC too, with its least significant bit last
     */
    public OuterCode(int payloadLength, @Nullable CrcTable crc, int mask, int @Nullable [] sources,
            @Nullable Identities identities) {
        this(payloadLength, crc, mask, sources, identities, null);
    }

    private OuterCode(int payloadLength, @Nullable CrcTable crc, int mask, int @Nullable [] sources,
            @Nullable Identities identities, @Nullable BasisChange basis) {
        this.basis = basis;
        this.payloadLength = payloadLength;
        this.crc = crc;
        this.identities = identities;
        this.mask = mask ^ (identities == null ? 0 : Integer.reverse(identities.sent()) >>> -checkBits());
        interleaver = sources == null ? null : new LinearMap(sources.length, bits -> interleaved(bits, sources));
        deinterleaver = sources == null ? null : new LinearMap(sources.length, bits -> restored(bits, sources));
    }

    private static long[] interleaved(long[] bits, int[] sources) {
        long[] moved = new long[bits.length];
        for (int i = 0; i < sources.length; i++) {
            Bits.set(moved, i, Bits.get(bits, sources[i]));
        }
        return moved;
    }

    private long[] restored(long[] bits, int[] sources) {
        long[] moved = new long[bits.length];
        for (int i = 0; i < sources.length; i++) {
            Bits.set(moved, sources[i], Bits.get(bits, i));
        }
        if (crc != null) {
            crc.append(crc.remainder(moved, payloadLength) ^ crc.appended(moved, payloadLength), moved, payloadLength);
        }
        return moved;
    }

    /** The number of CRC bits, or 0. */
    public int checkBits() {
        return crc == null ? 0 : crc.width();
    }

    /** Those that the CRC may be masked by, if it is. */
    public @Nullable Identities identities() {
        return identities;
    }

    /** Turns the payload at the start of {@code data} into data bits. */
    public void encode(long[] data) {
        if (crc != null) {
            crc.append(crc.remainder(data, payloadLength) ^ mask, data, payloadLength);
        }
        if (interleaver != null) {
            interleaver.apply(data);
        } else if (basis != null) {
            basis.apply(data);
        }
    }

    /** Puts the payload back at the start of {@code data}, and tells whether its CRC holds. */
    public boolean check(long[] data) {
        if (deinterleaver != null) {
            deinterleaver.apply(data);
        } else if (basis != null) {
            basis.undo(data);
        }
        return identities == null ? syndrome(data) == 0 : identities.contains(identity(data));
    }

    /** The identity that masks the CRC of bits that were just checked; −1 if the code has none. */
    public int identity(long[] data) {
        return identities == null ? -1 : identities.sent() ^ Integer.reverse(syndrome(data) << -checkBits());
    }

    private int syndrome(long[] data) {
        if (crc == null) {
            return 0;
        }
        return (deinterleaver == null ? crc.remainder(data, payloadLength) : 0) ^ crc.appended(data, payloadLength)
                ^ mask;
    }
}
