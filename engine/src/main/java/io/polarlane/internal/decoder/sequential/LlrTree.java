package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Bits;

/**
 * The LLRs of successive cancellation for whichever path is being extended. All paths share this one tree: moving to
 * another path recomputes only the nodes that lie past the first decision in which the two differ.
 *
 * <p>Subclasses keep the node of size s above the current leaf at indices s to 2s − 1 of one array.
 */
public abstract sealed class LlrTree permits BoxPlusTree, FixedPointTree {
    static final double BITS_PER_NAT = 1 / StrictMath.log(2);

    final int length;
    /** The decisions u, packed. Those at and past the current leaf are left over from other paths. */
    final long[] decisions;
    private final long[] sums;
    private int lastLeaf;
    /** The decisions before this position are as they were when {@link #lastLeaf} was computed. */
    private int firstChange;
    private long fgOps;

    LlrTree(int length) {
        this.length = length;
        decisions = new long[Bits.words(length)];
        sums = new long[Bits.words(length / 2)];
    }

    /** Double precision and exact box-plus. */
    public static LlrTree exact(int length) {
        return new BoxPlusTree(length);
    }

    /** Integers and an approximate box-plus, with the bit metric from a table. */
    public static LlrTree fast(int length) {
        return new FixedPointTree(length);
    }

    /** The likelier decision. An LLR of 0, of either sign, favours 0. */
    static int hardDecision(double llr) {
        return (int) (Double.doubleToRawLongBits(llr + 0.0) >>> 63);
    }

    /** Starts a frame, whose LLRs are multiplied by {@code scale}. */
    final void start(float[] llrs, int offset, double scale) {
        load(llrs, offset, scale);
        // Position 0 comes first, and shares no node with the last position.
        lastLeaf = length - 1;
        fgOps = 0;
    }

    /** The LLR of u at a position, given the decisions before it. */
    final double leafLlr(int position) {
        int largestStale = Integer.highestOneBit(
                (lastLeaf ^ position) | (Math.min(firstChange, position) ^ position) | 1);
        lastLeaf = position;
        firstChange = position;
        fgOps += 2 * largestStale - 1;
        return descend(position, largestStale);
    }

    final void decide(int position, int u) {
        Bits.set(decisions, position, u);
        firstChange = Math.min(firstChange, position);
    }

    /** Replaces 64 decisions at once. */
    final void decideWord(int index, long word) {
        long changed = decisions[index] ^ word;
        if (changed != 0) {
            decisions[index] = word;
            firstChange = Math.min(firstChange, Long.SIZE * index + Long.numberOfTrailingZeros(changed));
        }
    }

    final long fgOps() {
        return fgOps;
    }

    /** The packed codeword of the left sibling of the node of this size above {@code position}. */
    final long[] partialSums(int position, int size) {
        int start = position & -(2 * size);
        if (size <= Long.SIZE) {
            sums[0] = Bits.transform((decisions[start >>> 6] >>> start) & (-1L >>> -size));
        } else {
            System.arraycopy(decisions, start >>> 6, sums, 0, size >>> 6);
            Bits.transform(sums, size);
        }
        return sums;
    }

    abstract void load(float[] llrs, int offset, double scale);

    /** Recomputes the nodes above {@code position} of size {@code largest} and below, and returns the leaf. */
    abstract double descend(int position, int largest);

    /** The bit metric φ, in bits, of deciding {@code u} at a leaf with this LLR. */
    abstract double bitMetric(double llr, int u);
}
