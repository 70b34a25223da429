package io.polarlane.internal.decoder.exact;

/**
 * One path of successive cancellation, at some leaf. Arrays are never changed once written, so a branch shares them
 * with its parent and copies only the references.
 */
public final class Path {
    /** Level k holds the 2^k LLRs of the node above the current leaf. */
    private final double[][] llrs;
    /** Level k holds the codeword of the last finished node of size 2^k. */
    private final byte[][] partialSums;

    /** The empty path. */
    public Path(double[] channel) {
        int top = Integer.numberOfTrailingZeros(channel.length);
        llrs = new double[top + 1][];
        partialSums = new byte[top + 1][];
        llrs[top] = channel;
    }

    private Path(Path parent) {
        llrs = parent.llrs.clone();
        partialSums = parent.partialSums.clone();
    }

    /** Computes the LLR of leaf {@code position}, and returns how many f and g evaluations that took. */
    public int descend(int position) {
        int top = position == 0 ? llrs.length - 2 : Integer.numberOfTrailingZeros(position);
        for (int level = top; level >= 0; level--) {
            int half = 1 << level;
            double[] parent = llrs[level + 1];
            double[] child = new double[half];
            for (int j = 0; j < half; j++) {
                child[j] = (position & half) == 0
                        ? Llr.f(parent[j], parent[j + half])
                        : Llr.g(parent[j], parent[j + half], partialSums[level][j]);
            }
            llrs[level] = child;
        }
        return (2 << top) - 1;
    }

    /** The LLR that {@link #descend} computed. */
    public double leafLlr() {
        return llrs[0][0];
    }

    /** The path that follows this one and decides {@code u} at {@code position}. */
    public Path extend(int position, int u) {
        byte[] sums = {(byte) u};
        int level = 0;
        for (; (position & sums.length) != 0; level++) {
            byte[] both = new byte[2 * sums.length];
            for (int j = 0; j < sums.length; j++) {
                both[j] = (byte) (partialSums[level][j] ^ sums[j]);
                both[j + sums.length] = sums[j];
            }
            sums = both;
        }
        Path branch = new Path(this);
        branch.partialSums[level] = sums;
        return branch;
    }

    /** The codeword of a path that has decided every leaf. */
    public byte[] codeword() {
        return partialSums[partialSums.length - 1];
    }
}
