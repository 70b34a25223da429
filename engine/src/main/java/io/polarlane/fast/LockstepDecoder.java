package io.polarlane.fast;

import static io.polarlane.kernel.Lanes.METRIC;
import static io.polarlane.kernel.Lanes.NEVER;
import static io.polarlane.kernel.Lanes.REGISTER;
import static java.util.Objects.requireNonNull;

import io.polarlane.core.Bits;
import io.polarlane.core.MotherCode;
import io.polarlane.core.TreeDecoder;
import io.polarlane.fast.Tree.Node;
import io.polarlane.kernel.Kernels;
import io.polarlane.kernel.Lanes;
import io.polarlane.kernel.Rows;

/**
 * Fast SC, SCL and PSCL. This class walks the tree above the blocks of 16 leaves, with a row of LLRs for each live
 * path. No path is copied: a subtree returns a lane map, and its parent picks rows by it.
 */
public final class LockstepDecoder implements TreeDecoder {
    private static final int PENALTY_CHUNK = 1 << 16;

    private final int length;
    private final double cutNats;
    private final double gapNats;
    private final Node root;
    private final Rows rows;
    private final Lanes lanes;
    private final Quantiser quantiser;
    private final PathList list;
    private final BlockDecoder blocks;
    private final SoloBlock solo;
    private final Ranking ranking;
    private final short[] llrs;
    private final long[] partialSums;
    private final short[] laneMaps;
    private final long[] penalties;
    private float stepsPerNat;
    private long fgOps;

    /**
     * Thresholds are in nats, and an infinite one switches its rule off. Without {@code wholeList}, paths that cannot
     * end as the best are dropped early.
     */
    public LockstepDecoder(MotherCode code, int listSize, double mt, double gap, boolean wholeList, Kernels kernels) {
        length = code.length();
        // The less likely branch has a bit metric below mt exactly when |λ| > ln(2·exp(−mt) − 1).
        cutNats = StrictMath.log(2 - StrictMath.exp(mt)) - mt;
        gapNats = gap;
        Tree tree = new Tree(code, listSize, wholeList);
        root = tree.root;
        rows = kernels.rows();
        lanes = kernels.lanes().apply(listSize);
        quantiser = new Quantiser(rows, length);
        list = new PathList(lanes, listSize);
        blocks = new BlockDecoder(code, lanes, list);
        solo = new SoloBlock(code);
        ranking = new Ranking(listSize);
        llrs = new short[tree.llrCount];
        partialSums = new long[tree.sumCount];
        laneMaps = new short[tree.mapCount];
        penalties = new long[listSize];
    }

    @Override
    public int decode(float[] channel, int offset) {
        stepsPerNat = quantiser.quantise(channel, offset, llrs, root.llrs());
        list.reset(steps(cutNats), steps(gapNats));
        fgOps = 0;
        walk(root);
        ranking.read(lanes, list.paths());
        return list.paths();
    }

    private int steps(double nats) {
        return Math.min((int) (nats * stepsPerNat), NEVER);
    }

    private void walk(Node node) {
        if (node.kind() == Kind.FROZEN) {
            freeze(node);
        } else if (node.kind() != Kind.MIXED && harden(node)) {
            return;
        } else if (node.size() == Lanes.BLOCK) {
            block(node);
        } else {
            split(node);
        }
    }

    private void split(Node node) {
        Node left = requireNonNull(node.left());
        Node right = requireNonNull(node.right());
        int half = left.size();
        // A lone path has no use for a penalty.
        if (left.kind() != Kind.FROZEN || list.paths() > 1) {
            fgOps += (long) half * list.paths();
            rows.f(llrs, node.llrs(), left.llrs(), half, list.paths());
        }
        walk(left);
        fgOps += (long) half * list.paths();
        rows.g(llrs, node.llrs(), right.llrs(), half, list.paths(), laneMaps, left.map(), partialSums, left.sums());
        walk(right);
        combine(node, left, right);
    }

    private void combine(Node node, Node left, Node right) {
        int half = left.size();
        int words = half >>> 6;
        int paths = list.paths();
        int path = 0;
        do {
            int parent = laneMaps[right.map() + path];
            laneMaps[node.map() + path] = laneMaps[left.map() + parent];
            if (words == 0) {
                long second = partialSums[right.sums() + path];
                partialSums[node.sums() + path] = (partialSums[left.sums() + parent] ^ second) | (second << half);
            } else {
                combineWords(left.sums() + words * parent, right.sums() + words * path, node.sums() + 2 * words * path,
                        words);
            }
        } while (++path < paths);
    }

    private void combineWords(int left, int right, int to, int words) {
        int i = 0;
        do {
            long second = partialSums[right + i];
            partialSums[to + i] = partialSums[left + i] ^ second;
            partialSums[to + words + i] = second;
        } while (++i < words);
    }

    private void block(Node node) {
        BlockNode block = requireNonNull(node.block());
        if (list.paths() == 1) {
            int sums = solo.decode(block, llrs, node.llrs(), lanes.get(REGISTER, 0) & 0xFFFF);
            fgOps += block.fgOps();
            if (solo.closestCall() > list.cut()) {
                lanes.set(REGISTER, 0, solo.register());
                partialSums[node.sums()] = sums;
                laneMaps[node.map()] = 0;
                return;
            }
        }
        lanes.load(llrs, node.llrs());
        fgOps += blocks.decode(block);
        lanes.store(laneMaps, node.map(), partialSums, node.sums());
    }

    /** Decides a rate-0 node. Its penalties can outgrow 16 bits, so they are added up wide and then rebased. */
    private void freeze(Node node) {
        int paths = list.paths();
        int words = Bits.words(node.size());
        int i = 0;
        do {
            partialSums[node.sums() + i] = 0;
        } while (++i < paths * words);
        laneMaps[node.map()] = 0;
        if (paths == 1) {
            return;
        }
        long best = Long.MAX_VALUE;
        int chunk = Math.min(node.size(), PENALTY_CHUNK);
        for (int path = 0; path < paths; path++) {
            long metric = lanes.get(METRIC, path);
            for (int j = 0; j < node.size(); j += chunk) {
                metric += rows.penalty(llrs, node.llrs() + node.size() * path + j, chunk);
            }
            penalties[path] = metric;
            best = Math.min(best, metric);
            laneMaps[node.map() + path] = (short) path;
        }
        for (int path = 0; path < paths; path++) {
            lanes.set(METRIC, path, (int) Math.min(penalties[path] - best, NEVER));
        }
    }

    /** Takes hard decisions on a rate-1 or parity node, if that is sure to be what walking it would give. */
    private boolean harden(Node node) {
        if (node.decisive()) {
            list.keepOnlyBest();
        }
        int paths = list.paths();
        if (paths == 1) {
            return harden(node, 0, list.cut());
        }
        int gapBound = list.gapBound();
        int entryBound = list.entryBound(gapBound);
        for (int path = 0; path < paths; path++) {
            int metric = lanes.get(METRIC, path);
            if (metric > gapBound || !harden(node, path, Math.min(entryBound - metric, list.cut()))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the path's hard decisions are a word of the node, and every other word costs more than {@code cut}. */
    private boolean harden(Node node, int path, int cut) {
        int words = Bits.words(node.size());
        int sums = node.sums() + words * path;
        boolean parity = node.kind() == Kind.PARITY;
        laneMaps[node.map() + path] = (short) path;
        // Two words of a parity node differ in at least two bits.
        if (!rows.harden(llrs, node.llrs() + node.size() * path, node.size(), parity ? cut >> 1 : cut, partialSums,
                sums)) {
            return false;
        }
        long folded = 0;
        for (int i = 0; parity && i < words; i++) {
            folded ^= partialSums[sums + i];
        }
        return Long.bitCount(folded) % 2 == 0;
    }

    @Override
    public void codeword(int rank, long[] words) {
        int count = Bits.words(length);
        System.arraycopy(partialSums, root.sums() + count * ranking.lane(rank), words, 0, count);
        words[0] >>>= root.size() - length;
    }

    /** A finished path's min-sum penalty is the summed magnitude of the channel LLRs that it contradicts. */
    @Override
    public double penalty(int rank) {
        int first = Long.SIZE * (root.sums() + Bits.words(length) * ranking.lane(rank));
        long penalty = 0;
        for (int j = 0; j < root.size(); j++) {
            int llr = llrs[root.llrs() + j];
            penalty += Math.max(Bits.get(partialSums, first + j) == 0 ? -llr : llr, 0);
        }
        return penalty / (double) stepsPerNat;
    }

    @Override
    public int sorts() {
        return list.sorts();
    }

    @Override
    public long fgOps() {
        return fgOps;
    }
}
