package io.polarlane.nr;

import io.polarlane.core.Bits;
import io.polarlane.core.CrcTable;
import io.polarlane.core.Framing;
import io.polarlane.core.OuterCode;
import io.polarlane.core.Segmentation;

/** Puts together the stages of each channel, and refuses the sizes that the standard forbids. */
public final class NrChannels {
    /** Shorter uplink payloads have CRC-6 and parity-check bits. */
    public static final int MIN_UCI_WITH_CRC11 = 20;

    private static final int MIN_PAYLOAD = 12;
    private static final int MAX_UCI_PAYLOAD = 1706;
    private static final int MAX_DCI_PAYLOAD = 140;
    private static final int MAX_BLOCK_LENGTH = 8192;
    private static final int MAX_RNTI = 0xFFFF;
    private static final int BCH_PAYLOAD = 32;
    private static final int BCH_LENGTH = 864;

    private NrChannels() {}

    /** Sections 6.3.1.2 to 6.3.1.5. Where two blocks share an odd E, the last bit is 0. */
    public static Framing uci(int e, int a, CrcTable crc) {
        requirePayload("nr-uci", a, MAX_UCI_PAYLOAD, "shorter ones have block codes, not polar codes");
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

    /** Sections 7.3.2 to 7.3.4. */
    public static Framing dci(int e, int a, int rnti, CrcTable crc) {
        requirePayload("nr-dci", a, MAX_DCI_PAYLOAD, "the standard pads shorter ones with zeros to 12 bits");
        requireLength("nr-dci", e, a, a + crc.width(), MAX_BLOCK_LENGTH);
        if (rnti < 0 || rnti > MAX_RNTI) {
            throw new IllegalArgumentException("the RNTI " + rnti + " is out of range; use one from 0 to " + MAX_RNTI);
        }
        // A CRC is linear, so the leading ones add a constant to it: the CRC of those ones and a payload of zeros.
        long[] leadingOnes = new long[Bits.words(crc.width() + a)];
        leadingOnes[0] = (1L << crc.width()) - 1;
        // The RNTI's least significant bit masks the last check bit.
        int rntiMask = Integer.reverse(rnti) >>> (Integer.SIZE - crc.width());
        return downlink(e, a, crc, crc.remainder(leadingOnes, crc.width() + a) ^ rntiMask);
    }

    /** Sections 7.1.3 to 7.1.5. */
    public static Framing bch(CrcTable crc) {
        return downlink(BCH_LENGTH, BCH_PAYLOAD, crc, 0);
    }

    /** Section 6.3.1.2.1. */
    private static Segmentation uciSegmentation(int e, int a) {
        return new Segmentation(a, a >= 1013 || (a >= 360 && e >= 1088) ? 2 : 1);
    }

    private static Framing downlink(int e, int a, CrcTable crc, int crcMask) {
        NrPolar block = new NrPolar(a + crc.width(), e, false);
        OuterCode outer = new OuterCode(a, crc, crcMask, NrInterleavers.input(block.k()));
        return Framing.of(a, outer, block.mother(), false, block.matching());
    }

    private static void requirePayload(String channel, int a, int max, String whenShorter) {
        if (a < MIN_PAYLOAD || a > max) {
            throw new IllegalArgumentException("K = " + a + " is not allowed for " + channel + "; use a payload of "
                    + MIN_PAYLOAD + " to " + max + " bits, not counting the CRC"
                    + (a > 0 && a < MIN_PAYLOAD ? " (" + whenShorter + ")" : ""));
        }
    }

    private static void requireLength(String channel, int e, int a, int min, int max) {
        if (e < min || e > max) {
            throw new IllegalArgumentException("E = " + e + " is not allowed for " + channel + " with K = " + a
                    + "; use an E from " + min + " to " + max);
        }
    }
}
