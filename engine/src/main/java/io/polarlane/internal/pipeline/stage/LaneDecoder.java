package io.polarlane.internal.pipeline.stage;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.RateMatching;
import java.lang.foreign.MemorySegment;

/** Decodes several frames of a {@code MotherCode} at once, one on each lane. */
public interface LaneDecoder {
    /** The frames that are loaded together. */
    int LOADED = 4;

    int lanes();

    /** Fewer frames are quicker alone, since a group takes as long however few of its lanes are used. */
    int fewest();

    /** Frames that take fewer f and g evaluations than this are quicker alone too. */
    default long breakEven() {
        return 0;
    }

    /** The scale at which it takes LLRs as bytes, or 0 if it takes none. */
    default float byteScale() {
        return 0;
    }

    /** As {@link TreeDecoder#roundedAway}. Lanes of bytes have one scale for every frame. */
    default float roundedAway() {
        return byteScale() / 2;
    }

    /** Asks it to take frames as they were sent from now on, which is quicker. Tells whether it will. */
    boolean recover(RateMatching matching);

    /** Loads {@link #LOADED} frames, onto the lanes from this one. Where fewer are wanted, one may be repeated. */
    void load(int lane, float[][] llrs, int[] offsets);

    /** Whether it can load floats from native memory, which spares them a copy. */
    default boolean readsMemory() {
        return false;
    }

    /** {@code starts} count floats. */
    default void load(int lane, MemorySegment llrs, long[] starts) {
        throw new UnsupportedOperationException("these lanes read no native memory");
    }

    /** All of a group's frames must be loaded in the same way. */
    default void load(int lane, byte[] steps, int[] offsets) {
        throw new UnsupportedOperationException("these lanes take no bytes");
    }

    /**
     * Decodes the first lanes, and settles what the {@link #words} are.
     *
     * @param transformed the inputs u, rather than the codeword
     * @param gathered only the bits at the data positions
     */
    void decode(int frames, boolean transformed, boolean gathered);

    /** A mask of the lanes that cannot vouch for the bits that their frame would get alone. It must be decoded so. */
    long alone();

    /** Those whose frame a later stage should see, even if it passes the CRC. */
    default long inDoubt() {
        return 0;
    }

    /** Those whose frame is in doubt and has a tie, which a decoder that takes it alone may settle otherwise. */
    default long ambiguous() {
        return 0;
    }

    /** Makes a lane the one that the words and the counts speak of. Returns how many paths it has. */
    int open(int lane);

    /** Those of a path, by its rank. */
    void words(int rank, long[] words);

    /** The counts of {@link Counter#SORTS} and {@link Counter#FG_OPS} that the frame would have alone. */
    int sorts();

    int fgOps();

    /** How to get from those words to payloads. */
    BitOps bitOps();
}
