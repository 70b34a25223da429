package io.polarlane.internal.nr;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.CrcTable;
import io.polarlane.internal.code.FixedBits;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.OuterCode;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.code.Segmentation;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Puts together the stages of each channel, and refuses the sizes that the standard forbids. */
public final class NrChannels {
    public static final int MAX_DCI_PAYLOAD = 140;
    static final int BCH_LENGTH = 864;

    private static final CrcTable CRC6 = new CrcTable(0x21, 6);
    private static final CrcTable CRC11 = new CrcTable(0x621, 11);
    private static final CrcTable CRC24 = new CrcTable(0xB2B117, 24);
    /** Shorter uplink payloads have CRC-6 and parity-check bits. */
    private static final int MIN_UCI_WITH_CRC11 = 20;
    private static final int MAX_UCI_PAYLOAD = 1706;
    private static final int PADDED_DCI_PAYLOAD = 12;
    private static final int MAX_BLOCK_LENGTH = 8192;
    private static final int MAX_CELL_ID = 1007;

    private NrChannels() {}

    /** Sections 6.3.1.2 to 6.3.1.5. Where two blocks share an odd E, the last bit is 0. */
    static Framing uci(int e, int a, int bitsPerSymbol) {
        requirePayload("nr-uci", a, MAX_UCI_PAYLOAD);
        if (a <= SmallBlock.MAX_PAYLOAD) {
            requireLength("nr-uci", e, a, a, MAX_BLOCK_LENGTH);
            return SmallBlock.framing(e, a, bitsPerSymbol);
        }
        CrcTable crc = a < MIN_UCI_WITH_CRC11 ? CRC6 : CRC11;
        Segmentation shortest = uciSegmentation(0, a);
        int fewestDataBits = shortest.blockLength() + crc.width();
        int mostBlocks = uciSegmentation(Integer.MAX_VALUE, a).blocks();
        requireLength("nr-uci", e, a, shortest.blocks() * (fewestDataBits + NrPolar.uplinkParityBits(fewestDataBits)),
                mostBlocks * (MAX_BLOCK_LENGTH + 1) - 1);
        Segmentation segmentation = uciSegmentation(e, a);
        NrPolar block = new NrPolar(segmentation.blockLength() + crc.width(), e / segmentation.blocks(), true);
        return new Framing(segmentation, new OuterCode(segmentation.blockLength(), crc), block.mother(), false,
                block.matching(), e);
    }

    /** The padding of section 7.3.1, sections 7.3.2 to 7.3.4, and TS 38.211 7.3.2.3. */
    public static Framing dci(int e, int a, DciAddress address) {
        requireLength("nr-dci", e, a, shortestDci(a), MAX_BLOCK_LENGTH);
        int padded = Math.max(a, PADDED_DCI_PAYLOAD);
        // A CRC is linear, so the leading ones add a constant to it: the CRC of those ones and a payload of zeros.
        long[] leadingOnes = new long[Bits.words(CRC24.width() + padded)];
        leadingOnes[0] = (1L << CRC24.width()) - 1;
        NrPolar block = new NrPolar(padded + CRC24.width(), e, false);
        OuterCode outer = new OuterCode(padded, CRC24, CRC24.remainder(leadingOnes, CRC24.width() + padded),
                NrInterleavers.input(block.k()), address.identities());
        return new Framing(new Segmentation(a, 1, padded - a, null), outer, block.mother(), false,
                address.scramble(block.matching()), e);
    }

    /** The fewest bits that can carry a DCI of this size. */
    public static int shortestDci(int a) {
        requirePayload("nr-dci", a, MAX_DCI_PAYLOAD);
        return Math.max(a, PADDED_DCI_PAYLOAD) + CRC24.width();
    }

    /** Sections 7.1.3 to 7.1.5, at any size that the downlink's input interleaver takes. */
    static Framing bch(int e, int a) {
        requirePayload("nr-bch", a, MAX_DCI_PAYLOAD);
        requireLength("nr-bch", e, a, a + CRC24.width(), MAX_BLOCK_LENGTH);
        NrPolar block = new NrPolar(a + CRC24.width(), e, false);
        OuterCode outer = new OuterCode(a, CRC24, 0, NrInterleavers.input(block.k()), null);
        return Framing.of(a, outer, block.mother(), false, block.matching());
    }

    /** Section 7.1, and TS 38.211 7.3.3.1. Without an index it is sent unscrambled, and received either way. */
    static Framing pbch(int cellId, int lmax, OptionalInt ssbIndex) {
        requireRange("cell identity", cellId, MAX_CELL_ID);
        if (lmax != 4 && lmax != 8 && lmax != 64) {
            throw new IllegalArgumentException("Lmax = " + lmax + " is not allowed; use 4, 8 or 64");
        }
        ssbIndex.ifPresent(index -> requireRange("SS block index", index, lmax - 1));
        Framing bch = bch(BCH_LENGTH, BchPayload.LENGTH);
        List<RateMatching> scrambled = IntStream.range(0, pbchSequences(lmax))
                .mapToObj(v -> bch.matching().scrambled(GoldSequence.bits(cellId, v * BCH_LENGTH, BCH_LENGTH)))
                .toList();
        return new Framing(new Segmentation(BchPayload.LENGTH, 1, 0, new BchPayload(cellId, lmax)), bch.outer(),
                bch.mother(), false,
                ssbIndex.isEmpty() ? bch.matching() : scrambled.get(ssbIndex.getAsInt() % scrambled.size()),
                BCH_LENGTH, ssbIndex.isEmpty() ? scrambled : List.of(),
                ssbIndex.isPresent() && lmax > scrambled.size() ? topOfIndex(ssbIndex.getAsInt()) : FixedBits.NONE,
                null);
    }

    /** Section 7.1.1: of 64 indices, the scrambling tells only eight apart, and the payload has the rest. */
    private static FixedBits topOfIndex(int ssbIndex) {
        return new FixedBits(3, ssbIndex >> 3, "the top three of the SS block's index " + ssbIndex);
    }

    /** The index's last two or three bits choose the sequence. */
    static int pbchSequences(int lmax) {
        return Math.min(lmax, 8);
    }

    static void requireRange(String what, int value, int max) {
        if (value < 0 || value > max) {
            throw new IllegalArgumentException(
                    "the " + what + " " + value + " is out of range; use one from 0 to " + max);
        }
    }

    static void requireFalseAlarms(double rate) {
        if (!(rate >= 1e-30 && rate <= 1)) {
            throw new IllegalArgumentException(
                    "the false-alarm rate " + rate + " is out of range; use one from 1e-30 to 1, such as 1e-4");
        }
    }

    /** Section 6.3.1.2.1. */
    private static Segmentation uciSegmentation(int e, int a) {
        return new Segmentation(a, a >= 1013 || (a >= 360 && e >= 1088) ? 2 : 1);
    }

    private static void requirePayload(String channel, int a, int max) {
        if (a < 1 || a > max) {
            throw new IllegalArgumentException("K = " + a + " is not allowed for " + channel + "; use a payload of 1"
                    + " to " + max + " bits, not counting the CRC");
        }
    }

    private static void requireLength(String channel, int e, int a, int min, int max) {
        if (e < min || e > max) {
            throw new IllegalArgumentException("E = " + e + " is not allowed for " + channel + " with K = " + a
                    + "; use an E from " + min + " to " + max);
        }
    }
}
