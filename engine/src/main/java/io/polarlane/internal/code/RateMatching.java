package io.polarlane.internal.code;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which bit of the mother codeword each sent bit is. One table holds shortening, puncturing, repetition and every
 * interleaver after the transform. Another says which sent bits are inverted. Immutable.
 */
public final class RateMatching {
    /** Runs at least this long on average are copied whole. */
    private static final int LONG_RUN = 8;

    private final int motherLength;
    private final int[] sources;
    /** Of the mother positions that are not sent, those that are known to be 0. The others are punctured. */
    private final IntPredicate shortened;
    /** For each mother bit that is sent, the first sent bit that carries it; -1 for the others. */
    private final int[] firstCopy;
    /** The mother positions that are sent, in rising order. */
    private final int[] sent;
    /** Where in {@code sent} each run starts over which both positions rise by one, and then the end. */
    private final int[] runStarts;
    /** The sent bits that repeat an earlier one. */
    private final int[] repeats;
    /** What is added to each sent bit; empty if nothing is. */
    private final byte[] scrambling;
    /** The same as ±1 for each mother position, by its first copy. */
    private final float[] motherSigns;

    /**
     * Describes a block.
     *
     * @param sources the mother position of each sent bit
     * @param shortened whether the bits that are not sent are known to be 0, rather than punctured
     */
    public RateMatching(int motherLength, int[] sources, boolean shortened) {
        this(motherLength, sources, _ -> shortened, new byte[0]);
    }

    private RateMatching(int motherLength, int[] sources, IntPredicate shortened, byte[] scrambling) {
        this.motherLength = motherLength;
        this.scrambling = scrambling;
        this.sources = sources.clone();
        this.shortened = shortened;
        int[] first = new int[motherLength];
        Arrays.fill(first, -1);
        for (int i = sources.length - 1; i >= 0; i--) {
            first[sources[i]] = i;
        }
        int[] kept = IntStream.range(0, motherLength).filter(position -> first[position] >= 0).toArray();
        firstCopy = first;
        sent = kept;
        runStarts = IntStream.rangeClosed(0, kept.length).filter(i -> i == 0 || i == kept.length
                || kept[i] != kept[i - 1] + 1 || first[kept[i]] != first[kept[i - 1]] + 1).toArray();
        repeats = IntStream.range(0, sources.length).filter(i -> first[sources[i]] != i).toArray();
        motherSigns = new float[scrambling.length == 0 ? 0 : motherLength];
        for (int i = 0; i < motherSigns.length; i++) {
            motherSigns[i] = first[i] < 0 ? 1 : 1 - 2 * scrambling[first[i]];
        }
    }

    /** Sends the mother codeword without its {@code removed} positions, in natural or bit-reversed order. */
    public static RateMatching without(boolean[] removed, IntPredicate shortened, boolean bitReversed) {
        int shift = Integer.numberOfLeadingZeros(removed.length) + 1;
        int[] sources = IntStream.range(0, removed.length).map(i -> bitReversed ? Integer.reverse(i) >>> shift : i)
                .filter(position -> !removed[position]).toArray();
        return new RateMatching(removed.length, sources, shortened, new byte[0]);
    }

    /** The same, with a sequence added to the bits sent: one bit for each, on top of any that is there already. */
    public RateMatching scrambled(byte[] sequence) {
        byte[] sum = new byte[sources.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = (byte) (sequence[i] ^ (flips(i) ? 1 : 0));
        }
        return new RateMatching(motherLength, sources, shortened, sum);
    }

    /** The mother position of a sent bit. */
    public int source(int sentBit) {
        return sources[sentBit];
    }

    /** Whether any mother bit is sent more than once. */
    public boolean repeats() {
        return repeats.length > 0;
    }

    /** Whether this sent bit is the opposite of its mother bit. */
    public boolean flips(int sentBit) {
        return scrambling.length > 0 && scrambling[sentBit] != 0;
    }

    /** The least power of two that is at least {@code length}, which is 2 or more. */
    public static int motherLength(int length) {
        return Integer.highestOneBit(length - 1) << 1;
    }

    public int motherLength() {
        return motherLength;
    }

    /** The number of bits sent. */
    public int length() {
        return sources.length;
    }

    /** Whether the mother codeword is sent as it is. */
    public boolean isIdentity() {
        return sources.length == motherLength && sent.length == motherLength && runStarts.length == 2
                && scrambling.length == 0;
    }

    /** How often each mother position is sent: 0 where it is punctured, and +∞ where it is shortened. */
    public double[] coverage() {
        double[] coverage = new double[motherLength];
        for (int i = 0; i < motherLength; i++) {
            coverage[i] = firstCopy[i] < 0 && shortened.test(i) ? Double.POSITIVE_INFINITY : 0;
        }
        for (int source : sources) {
            coverage[source]++;
        }
        return coverage;
    }

    /** Writes the sent bits of a packed mother codeword, one to a byte. */
    public void send(long[] codeword, byte[] bits, int offset) {
        if (isIdentity()) {
            Bits.unpack(codeword, motherLength, bits, offset);
            return;
        }
        for (int i = 0; i < sources.length; i++) {
            bits[offset + i] = (byte) Bits.get(codeword, sources[i]);
        }
        for (int i = 0; i < scrambling.length; i++) {
            bits[offset + i] ^= scrambling[i];
        }
    }

    /** Gives each sent bit the LLR of its mother position. */
    public void send(float[] mother, float[] values, int offset) {
        if (isIdentity()) {
            System.arraycopy(mother, 0, values, offset, motherLength);
            return;
        }
        for (int i = 0; i < sources.length; i++) {
            values[offset + i] = flips(i) ? -mother[sources[i]] : mother[sources[i]];
        }
    }

    /** A buffer for {@link #recover}, in which the bits that are never sent already have their LLRs. */
    public float[] newMotherLlrs() {
        float[] mother = new float[motherLength];
        for (int i = 0; i < motherLength; i++) {
            mother[i] = shortened.test(i) ? Float.POSITIVE_INFINITY : 0;
        }
        return mother;
    }

    /** Puts received LLRs at their mother positions, and adds up repeated ones. A NaN stays a NaN. */
    public void recover(float[] llrs, int offset, float[] mother) {
        if ((runStarts.length - 1) * LONG_RUN <= sent.length) {
            for (int run = 1; run < runStarts.length; run++) {
                int position = sent[runStarts[run - 1]];
                System.arraycopy(
                        llrs, offset + firstCopy[position], mother, position, runStarts[run] - runStarts[run - 1]);
            }
        } else {
            for (int position : sent) {
                mother[position] = llrs[offset + firstCopy[position]];
            }
        }
        for (int i = 0; i < motherSigns.length; i++) {
            mother[i] *= motherSigns[i];
        }
        for (int i : repeats) {
            float earlier = mother[sources[i]];
            float llr = flips(i) ? -llrs[offset + i] : llrs[offset + i];
            // Opposite values cancel; without this test, two opposite certainties would add up to NaN.
            mother[sources[i]] = earlier == -llr ? 0 : earlier + llr;
        }
    }
}
