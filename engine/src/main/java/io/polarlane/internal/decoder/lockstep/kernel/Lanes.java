package io.polarlane.internal.decoder.lockstep.kernel;

import io.polarlane.internal.simd.Kernel;

/**
 * The live paths, one to a lane, and the arithmetic of the bottom four levels of the tree: a tile of 16 leaves.
 *
 * <p>The state is a stack of rows with one short for each path. The named rows come first. LLRs follow from
 * {@link #LLRS}: a node's left child lies above it and its right child overwrites it, so the rows still needed are
 * always the lowest ones, and a fork moves just those.
 *
 * <p>A node adds multiples of its {@link NodeVisit#spread} to {@link #PARTIAL_SUMS}. That keeps the row
 * equal to the transform of all decisions so far, so no step combines partial sums.
 */
public interface Lanes {
    int TILE = 16;
    /** The metric of a branch that cannot be taken. Metrics saturate at it. */
    short NEVER = Short.MAX_VALUE;

    /** The path's penalty. */
    int METRIC = 0;
    /** The penalty of the path's less likely branch. */
    int OTHER = 1;
    /** What that branch changes in {@link #PARTIAL_SUMS}. */
    int FLIP = 2;
    /** The tile's partial sums. */
    int PARTIAL_SUMS = 3;
    /** The lane that the path held when the tile began. */
    int ORIGIN = 4;
    /** What the past adds to the next 16 leaves of a precoded code. It alone lasts from tile to tile. */
    int REGISTER = 5;
    /** In a parity node, the flip of the weakest bit, which goes with every other flip. */
    int WEAKEST = 6;
    /** What that flip costs: negative while the weakest bit stands flipped. */
    int WEAKEST_COST = 7;
    int LLRS = 8;
    int ROWS = LLRS + 2 * TILE;

    /** The work on one node, for every live path. A branch that costs more than {@code cut} is never offered. */
    interface Node {
        /**
         * Goes to the node and takes its likeliest word. A node with data also offers its second-best word. A rate-1
         * or parity node is left with magnitudes in place of its LLRs.
         */
        void take(int cut);

        /** In a rate-1 or parity node, offers a flip of the weakest bit that has not had its turn. */
        void offerNextFlip(int cut);

        /**
         * Whether, in such a node, some path's second-best word costs at most {@code cut} more than its best, and
         * {@linkplain Buffers#mayEnter may enter} the list. One that costs nothing counts as entering, since the node
         * and its leaves might settle that tie differently.
         */
        boolean hasCloseCall(int cut, int gap);

        /** Moves the shift register, if there is one, past the decided node. */
        void advanceRegister();
    }

    /** The first path's shift register. */
    int register();

    void setRegister(int value);

    /** Copies a row out, for the live paths. */
    void read(int row, short[] values);

    /** Overwrites a row. {@code values} is padded, and for metrics the padding is {@link #NEVER}. */
    void write(int row, short[] values);

    /** A kernel that copies the branches on offer into the fork whose index is its operand. */
    default Kernel recorder(Fork[] forks) {
        return new Kernel() {
            @Override
            protected int run(int index) {
                read(METRIC, forks[index].metrics);
                read(OTHER, forks[index].others);
                return 0;
            }
        };
    }

    /** A kernel that sorts these keys, whose number is a power of two. */
    default Kernel sorter(int[] keys) {
        return new ScalarSort(keys);
    }

    /** Starts a tile from the paths' metrics and LLRs in the {@link Buffers}. */
    void load();

    /** Ends a tile: writes each path's metric, and its origin and sums in the halves of a padded result. */
    void store(long[] results);

    Node bind(NodeVisit visit);

    /**
     * Marks the survivors among the branches on offer: those within {@code gap} of the best, and no more than L. Ties
     * go to the likelier branch, then to the lower lane. Where every path has the metric {@link #NEVER}, all go on.
     *
     * @return whether the list changes
     */
    boolean choose(int gap);

    /** Makes the survivors the new list, likelier ones first and each kind in lane order. Moves {@code rows} rows. */
    void compact(int rows);
}
