package io.polarlane.internal.pipeline.stage;

import io.polarlane.internal.code.BitOps;
import java.util.List;

/** Searches a {@code MotherCode}'s tree for likely codewords. It knows nothing of CRCs or rate matching. */
public interface TreeDecoder {
    /**
     * Decodes the mother code's LLRs that start at {@code offset}. Infinite LLRs are ordinary input.
     *
     * @return how many paths reached the end; 0 is a declared failure
     * @throws IllegalArgumentException if an LLR is NaN
     */
    int decode(float[] llrs, int offset);

    /** Writes the packed codeword x of a path of the last frame. Rank 0 is the best. */
    void codeword(int rank, long[] words);

    /** How unlikely that path is, in nats: −ln P(u | y), or its min-sum approximation. */
    double penalty(int rank);

    /** What it counts of each frame. */
    List<Counter> counters();

    /** Whether a next stage should see the last frame even though the path of this rank passes the CRC. */
    default boolean doubts(int rank) {
        return false;
    }

    /** What {@link #decodeAfter} is to be given. */
    default Earlier buildsOn() {
        return Earlier.NOTHING;
    }

    /** Like {@link #decode}, given the packed codeword that an earlier stage found. */
    default int decodeAfter(long[] earlier, float[] llrs, int offset) {
        return decode(llrs, offset);
    }

    /** The magnitude up to which it takes an LLR for 0, whatever the rest of the frame is. */
    default float roundedAway() {
        return 0;
    }

    /** How to get from this decoder's codewords to payloads. */
    default BitOps bitOps() {
        return BitOps.SCALAR;
    }

    /** The exception for an LLR that is not a number. */
    static IllegalArgumentException notANumber(int position) {
        return notANumber(position, "the frame");
    }

    static IllegalArgumentException notANumber(int position, String frame) {
        return new IllegalArgumentException(
                "LLR " + position + " of " + frame + " is NaN; use 0 for a bit of which nothing is known");
    }
}
