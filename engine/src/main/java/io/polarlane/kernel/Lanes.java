package io.polarlane.kernel;

/**
 * The live paths, one to a lane, and the arithmetic of the bottom four levels of the tree: a block of 16 leaves.
 *
 * <p>The state is a stack of rows with one short for each path. The named rows come first. LLRs follow from
 * {@link #LLRS}: a node's left child lies above it and its right child overwrites it, so the rows still needed are
 * always the lowest ones, and a fork moves just those.
 *
 * <p>A node's {@code spread} is the block codeword that results from a 1 in the node's first bit. Adding multiples of
 * it to {@link #BITS} keeps that row equal to the transform of all decisions so far, so no step combines partial sums.
 */
public interface Lanes {
    int BLOCK = 16;
    /** The metric of a branch that cannot be taken. Metrics saturate at it. */
    short NEVER = Short.MAX_VALUE;

    /** The path's penalty. */
    int METRIC = 0;
    /** The penalty of the path's less likely branch. */
    int OTHER = 1;
    /** What that branch changes in {@link #BITS}. */
    int FLIP = 2;
    /** The block's partial sums. */
    int BITS = 3;
    /** The lane that the path held when the block began. */
    int ORIGIN = 4;
    /** The shift register of a PAC or parity-check code. */
    int REGISTER = 5;
    /** In a parity node, the flip of the weakest bit, which goes with every other flip. */
    int WEAKEST = 6;
    /** What that flip costs: negative while the weakest bit stands flipped. */
    int WEAKEST_COST = 7;
    int LLRS = 8;
    int ROWS = LLRS + 2 * BLOCK - 1;

    /** Starts a frame with one path. */
    void reset();

    short get(int row, int lane);

    void set(int row, int lane, int value);

    /** Starts a block from one row of 16 LLRs for each path. It may read as far as the next multiple of 32 rows. */
    void load(short[] llrs, int from);

    /** Ends a block: writes each path's origin and partial sums. It may write origins up to a multiple of 32. */
    void store(short[] laneMaps, int map, long[] partialSums, int sums);

    /** Puts the left child's LLRs above those of the node at {@code row}. */
    void f(int row, int half);

    /** Overwrites the node at {@code row}, whose first leaf is {@code position}, with its right child's LLRs. */
    void g(int row, int half, int position);

    /** Adds the penalty of a node whose leaves are all frozen. */
    void frozen(int row, int size);

    /** Takes the likelier word of a repetition node, and offers the other unless it costs over {@code cut}. */
    void repetition(int row, int size, int spread, int cut);

    /**
     * Takes the likeliest word of a node with no frozen leaf or, with {@code parity}, only the first. Replaces the LLRs
     * with their magnitudes, ready for {@link #offerNextFlip}.
     */
    void harden(int row, int size, int spread, boolean parity);

    /** Offers a flip of the weakest bit that has not had its turn, unless it costs over {@code cut}. */
    void offerNextFlip(int row, int size, int spread, int cut);

    /** Whether some path's second-best word in such a node costs at most {@code cut} more than its best. */
    boolean hasCloseCall(int row, int size, boolean parity, int cut);

    /** Gives the {@code forced} leaves their values from the register, so that the node decodes as if they were 0. */
    void applyRegister(int row, int size, int spread, int forced);

    /**
     * Moves the register past a decided node. {@code fed} marks the leaves that feed it and {@code active} those at
     * which its low bit may be set. {@code response[k]} is the register k + 1 steps after holding 1.
     */
    void advanceRegister(int size, int position, int fed, int active, short[] response);

    /** The smallest metric. */
    int best();

    /** The largest metric below {@link #NEVER}. */
    int worst();

    /** How many branches of both kinds have a metric of at most {@code bound}, which is below {@link #NEVER}. */
    int count(int bound);

    /** Marks the paths within {@code bound}, and their other branches within {@code otherBound}. */
    void mark(int bound, int otherBound, Branches branches);

    /** Makes the marked branches the new list, likelier ones first and each kind in lane order. Moves {@code rows}. */
    void compact(Branches branches, int rows);
}
