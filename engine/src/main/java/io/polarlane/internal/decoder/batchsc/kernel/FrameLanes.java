package io.polarlane.internal.decoder.batchsc.kernel;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.simd.Kernel;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Successive cancellation with a frame on each lane. SC never forks, so frames share its walk, and each step is one
 * operation for all of them.
 *
 * <p>The state is rows with one value for each lane. A node of size s has its LLRs in the rows from {@code LLRS + s}.
 * Each group of eight leaves, an octet, has a row of partial sums in the low eight bits. The methods that return a
 * {@link Kernel} bind a step, whose operand and result mean nothing.
 */
public interface FrameLanes {
    /** The smallest magnitude among the LLRs of the data leaves. */
    int WEAKEST = 0;
    /** The lowest LLR of a frozen leaf, signed towards its value. */
    int CONFLICT = 1;
    /** The screen's score: how far ahead the best rival path is thought to be. */
    int RIVAL = 2;
    /** How many channel LLRs are well scaled, as {@code FloatToFixed} counts; it stops at a quarter of them. */
    int WELL_SCALED = 3;
    /**
     * Is 0 if a tie may have been settled otherwise than the lockstep decoder of a plain code does. That decoder takes
     * a node's hard decisions where they are a word of it, which differs from walking the node only if a data leaf is 0
     * because its inputs are. A leaf that is 0 because they cancel is decided alike.
     */
    int UNAMBIGUOUS = 4;
    /** The LLRs of leaves that wait to be {@link #note noted}. */
    int LEAVES = 5;
    int MOST_LEAVES = 32;
    /** Even, so that two rows of 256 bits that are written together share a cache line. */
    int LLRS = LEAVES + MOST_LEAVES + 1;
    int LOADED = LaneDecoder.LOADED;

    /**
     * What a rival path is thought to pay at a frozen leaf: the leaf's magnitude shifted right, up to a cap.
     *
     * @param cap in steps
     */
    record Toll(int shift, int cap) {
        /** A leaf this strong follows from shortened bits, which every path shares. So it takes no toll. */
        public static final short CERTAIN = 1 << 14;
    }

    /**
     * What the lanes are for.
     *
     * @param length the mother code's, at least 8
     * @param bits of an LLR: 16, or 8, which keeps none of the first five rows
     * @param dynamic whether some frozen leaves are not 0
     * @param toll null if {@link #RIVAL} is not wanted
     */
    record Layout(int length, int bits, boolean dynamic, @Nullable Toll toll) {
        public int octets() {
            return length / 8;
        }

        public int partialSums() {
            return LLRS + 2 * length;
        }

        /** Each octet's inputs u, so far as earlier decisions fix them. Only dynamic codes use these rows. */
        public int inputs() {
            return partialSums() + octets();
        }

        public int rows() {
            return inputs() + octets();
        }

        public int max() {
            return (1 << (bits - 1)) - 1;
        }

        /** With 16 bits it is that of the lockstep decoder. With 8 it is whatever saturation gives, which is free. */
        public int min() {
            return bits == Byte.SIZE ? Byte.MIN_VALUE : -max();
        }

        public int stepsPerNat() {
            return bits == 8 ? 4 : 16;
        }
    }

    /**
     * Four leaves.
     *
     * @param position of the first
     * @param data the leaves that hold data, from bit 0
     * @param effects for each leaf a byte: what its being 1 changes in its own octet's inputs
     * @param slot where among the {@link #LEAVES} their LLRs go
     */
    record Quad(int position, int data, int effects, int slot) {}

    /**
     * A rate-1 or parity node of at least 8 leaves, which is decided at once.
     *
     * @param slot where among the {@link #LEAVES} its leaves go, of which it takes as many as a quad
     */
    record Word(int size, int position, boolean parity, int slot) {
        /** A lane of 8 bits can number this many leaves' octets. */
        public static final int LARGEST_PARITY = 1024;
    }

    /** The way from a node to a child. */
    enum Turn {
        LEFT,
        RIGHT,
        /** To the right, where the left child's sums are known to be 0. */
        PAST_ZEROS
    }

    /** If bit {@code leaf} of an octet's inputs is 1, {@code bits} change in those of a later {@code octet}. */
    record Effect(int leaf, int octet, int bits) {}

    int lanes();

    /**
     * Rounds the LLRs of {@link #LOADED} frames to steps, as {@code FloatToFixed} does, for the lanes from this one.
     * Returns false if one may be NaN.
     */
    boolean load(int lane, float[][] llrs, int[] offsets);

    /** As {@link LaneDecoder#readsMemory}. */
    default boolean readsMemory() {
        return false;
    }

    /** Like the loading of arrays. {@code starts} count floats. */
    default boolean load(int lane, MemorySegment llrs, long[] starts) {
        throw new UnsupportedOperationException("these lanes read no native memory");
    }

    /** As {@link LaneDecoder#recover}. */
    default boolean recover(RateMatching matching) {
        return false;
    }

    /** Loads LLRs of 8 bits that are steps already. All lanes must be loaded in the same way. */
    void load(int lane, byte[] steps, int[] offsets);

    /** Makes the loaded frames the root's LLRs, and clears the state. Only the first {@code frames} lanes matter. */
    void start(int frames);

    /**
     * From a node's LLRs to a child's. The child has at least 8 leaves.
     *
     * @param thenLeft goes on to that child's left child, which must have as many
     */
    Kernel descend(int size, int position, Turn turn, boolean thenLeft);

    /** Finishes the partial sums of the node that ends before {@code end}, from those of its last {@code done}. */
    Kernel combine(int end, int done, int size);

    /**
     * Takes hard decisions, and in a parity node mends the parity by flipping the first of the weakest bits. The leaves
     * that it leaves to be noted stand for all: a parity node's frozen leaf, and then the weakest data leaf.
     */
    Kernel decide(Word word);

    /** Goes from an octet's LLRs to one half's, and decides its four leaves one after another. */
    Kernel decide(Quad quad);

    /** Enters waiting leaves in the first rows. Each mask has a bit for each slot. */
    Kernel note(int leaves, int data);

    /** Passes a decided octet's effects on. */
    Kernel propagate(int octet, List<Effect> effects);

    /**
     * Ends the walk, and settles what the {@link #words} are.
     *
     * @param transformed the inputs u, rather than the codeword
     * @param gathered only the bits at these positions, unless it is null
     */
    void finish(boolean transformed, @Nullable Positions gathered);

    /** A mask of the lanes whose value in one of the first five rows is above a limit, which fits 16 bits. */
    long above(int row, int limit);

    /** The summed magnitude of a lane's first channel LLRs of 16 bits. The count is the same in every call. */
    int magnitudes(int lane, int count);

    /** A mask that holds at least the lanes whose channel LLRs of 16 bits are coarse. */
    default long mayBeCoarse() {
        return -1;
    }

    /** A lane's channel LLR of 16 bits. */
    int channel(int lane, int position);

    /** Writes a lane's packed result. */
    void words(int lane, long[] words);

    default BitOps bitOps() {
        return BitOps.SCALAR;
    }
}
