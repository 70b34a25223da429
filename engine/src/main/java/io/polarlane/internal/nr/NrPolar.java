package io.polarlane.internal.nr;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.construction.NrSequence;
import java.util.Arrays;

/**
 * The polar code and rate matching of one code block: sections 5.3.1 and 5.4.1.
 *
 * @param k the payload and CRC bits
 * @param e the bits sent
 * @param uplink whether it may have parity-check bits and 1024 positions, and has the channel interleaver
 */
public record NrPolar(int k, int e, boolean uplink) {
    private static final int MIN_LENGTH = 32;
    private static final int MAX_DOWNLINK_LENGTH = 512;
    private static final int PARITY_BITS = 3;

    /** Whether {@code k} data bits in {@code e} sent bits are a rate of at most 7/16. */
    public static boolean prefersPuncturing(int k, int e) {
        return 16L * k <= 7L * e;
    }

    /** The parity-check bits that go with {@code k} data bits on the uplink: section 6.3.1.3.1. */
    static int uplinkParityBits(int k) {
        return k >= 18 && k <= 25 ? PARITY_BITS : 0;
    }

    /** N. It stays below E where a little repetition will do, and the mother code's rate need not fall below 1/8. */
    int motherLength() {
        int above = RateMatching.motherLength(e);
        int forLength = 16 * e <= 9 * above && 16 * k < 9 * e ? above / 2 : above;
        int forRate = RateMatching.motherLength(8 * k);
        return Math.clamp(Math.min(forLength, forRate), MIN_LENGTH,
                uplink ? NrSequence.MAX_LENGTH : MAX_DOWNLINK_LENGTH);
    }

    /** Section 5.3.1.2. */
    MotherCode mother() {
        int parityBits = uplink ? uplinkParityBits(k) : 0;
        int[] usable = usablePositions();
        int[] chosen = Arrays.copyOfRange(usable, usable.length - k - parityBits, usable.length);
        boolean[] data = new boolean[motherLength()];
        for (int position : chosen) {
            data[position] = true;
        }
        if (parityBits == 0) {
            return MotherCode.polar(data);
        }
        int[] checks = Arrays.copyOf(chosen, parityBits);
        if (e - k + 3 > 192) {
            checks[parityBits - 1] = lightestRow(Arrays.copyOfRange(chosen, parityBits, chosen.length));
        }
        boolean[] parity = new boolean[data.length];
        for (int position : checks) {
            data[position] = false;
            parity[position] = true;
        }
        return MotherCode.withParityChecks(data, parity);
    }

    /** Sub-block interleaving, bit selection and the channel interleaver, as one table. */
    RateMatching matching() {
        int[] selected = selectedBits();
        int[] sources = uplink ? Arrays.stream(NrInterleavers.channel(e)).map(i -> selected[i]).toArray() : selected;
        return new RateMatching(motherLength(), sources, !punctures());
    }

    private boolean punctures() {
        return e < motherLength() && prefersPuncturing(k, e);
    }

    /** Section 5.4.1.2: the mother positions that are read from the circular buffer. */
    private int[] selectedBits() {
        int n = motherLength();
        int[] buffer = NrInterleavers.subBlock(n);
        int start = punctures() ? n - e : 0;
        int[] selected = new int[e];
        Arrays.setAll(selected, i -> buffer[(start + i) % n]);
        return selected;
    }

    /** The inputs that rate matching leaves free, least reliable first. */
    private int[] usablePositions() {
        int n = motherLength();
        boolean[] sent = new boolean[n];
        for (int position : selectedBits()) {
            sent[position] = true;
        }
        // Section 5.4.1.1 also freezes the first inputs, which puncturing weakens most.
        int weakened = 4 * e >= 3 * n ? Math.ceilDiv(3 * n - 2 * e, 4) : Math.ceilDiv(9 * n - 4 * e, 16);
        int first = punctures() ? weakened : 0;
        return Arrays.stream(NrSequence.leastReliableFirst(n)).filter(i -> sent[i] && i >= first).toArray();
    }

    /** The position of least row weight; of several, the most reliable. */
    private static int lightestRow(int[] leastReliableFirst) {
        int lightest = leastReliableFirst[0];
        for (int position : leastReliableFirst) {
            if (Integer.bitCount(position) <= Integer.bitCount(lightest)) {
                lightest = position;
            }
        }
        return lightest;
    }
}
