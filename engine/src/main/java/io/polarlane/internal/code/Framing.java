package io.polarlane.internal.code;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a payload becomes a frame, and back. Each block goes through the outer code, the mother code and rate matching.
 * Immutable: callers bring the buffers.
 *
 * @param systematic whether the data bits stand in the mother codeword, rather than at the input of the transform
 * @param length the bits in a frame: the blocks one after another, then zeros
 * @param alternatives what a receiver tries in turn where {@code matching} fails; they differ only in their scrambling
 * @param fixedBits what a sender must have in the payload; a receiver reads those bits like any others
 * @param silence what a frame without a CRC must rule out to pass, if anything
 */
public record Framing(Segmentation segmentation, OuterCode outer, MotherCode mother, boolean systematic,
        RateMatching matching, int length, List<RateMatching> alternatives, FixedBits fixedBits,
        @Nullable Silence silence) {
    public Framing(Segmentation segmentation, OuterCode outer, MotherCode mother, boolean systematic,
            RateMatching matching, int length) {
        this(segmentation, outer, mother, systematic, matching, length, List.of(), FixedBits.NONE, null);
    }

    /** A frame of one block. */
    public static Framing of(
            int payloadLength, OuterCode outer, MotherCode mother, boolean systematic, RateMatching matching) {
        return new Framing(new Segmentation(payloadLength, 1), outer, mother, systematic, matching, matching.length());
    }

    public Framing withSilence(Silence test) {
        return new Framing(segmentation, outer, mother, systematic, matching, length, alternatives, fixedBits, test);
    }

    public int payloadLength() {
        return segmentation.payloadLength();
    }

    public int blocks() {
        return segmentation.blocks();
    }

    /** K/N. */
    public double rate() {
        return (double) payloadLength() / length;
    }

    public boolean hasCrc() {
        return outer.checkBits() > 0;
    }

    /** Whether a receiver has more to find than the payload: one of several identities, or an alternative. */
    public boolean isBlind() {
        return identityCount() > 1 || !alternatives.isEmpty();
    }

    /** The share of random data bits that a block accepts. */
    public double passRate(int block) {
        return Math.scalb((double) identityCount(), -outer.checkBits() - Long.bitCount(segmentation.zeros(block)));
    }

    /** The bits of the CRC that are not spent on telling identities apart. */
    public int usefulCheckBits() {
        return outer.checkBits() - (Integer.SIZE - Integer.numberOfLeadingZeros(identityCount() - 1));
    }

    private int identityCount() {
        Identities identities = outer.identities();
        return identities == null ? 1 : identities.count();
    }

    /** Tells whether a packed codeword passes the CRC, and spoils it. For one thread. */
    public Predicate<long[]> newCrcCheck() {
        long[] data = newBuffer();
        // The last block has no filler bit, so this checks the CRC alone, whichever block is being decoded.
        return codeword -> extract(codeword, blocks() - 1, data, BitOps.SCALAR);
    }

    /** How often each mother position is sent: 0 where it is punctured, and +∞ where it is shortened. */
    public double[] coverage() {
        return matching.coverage();
    }

    /** A buffer for packed data bits or a packed codeword. */
    public long[] newBuffer() {
        return new long[Bits.words(mother.length())];
    }

    /** Encodes the block's payload at the start of {@code data} into a mother codeword. Spoils {@code data}. */
    public void encode(long[] data, long[] codeword) {
        outer.encode(data);
        encodeData(data, codeword);
    }

    /** The same for the mother code's data bits, whether or not they pass the CRC. */
    public void encodeData(long[] data, long[] codeword) {
        if (systematic) {
            mother.encodeSystematically(data, codeword);
        } else {
            mother.encode(data, codeword);
        }
    }

    /** Puts a codeword's payload at the start of {@code data}, and tells whether it is valid. Spoils the codeword. */
    public boolean extract(long[] codeword, int block, long[] data, BitOps ops) {
        if (systematic) {
            ops.gather(mother.data(), codeword, data);
        } else {
            mother.unencode(codeword, data, ops);
        }
        return check(data, block);
    }

    /** Puts the payload at the start of a block's data bits, and tells whether it is valid. */
    public boolean check(long[] data, int block) {
        return outer.check(data) && segmentation.fillerHolds(data, block);
    }
}
