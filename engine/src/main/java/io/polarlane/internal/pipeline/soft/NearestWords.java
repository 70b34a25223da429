package io.polarlane.internal.pipeline.soft;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.simd.Odds;
import java.util.Arrays;

/**
 * The words that part from an answer at a data leaf, and differ from it in as few bits as that leaf's row has.
 *
 * <p>A {@link SoftList} takes each check to halve the words below a branch. That holds for random words, but in a polar
 * code most checks cannot tell these neighbours from the answer, and a short list on a long code loses many frames to
 * them. Here they are halved only by the checks that can.
 */
public final class NearestWords {
    private final BitOps bitOps;
    /** For each leaf, the share of its neighbours that are codewords; 0 unless it holds data. */
    private final float[] shares;
    private final long[] difference;

    /** The code is plain. */
    public NearestWords(Framing code, BitOps bitOps) {
        this.bitOps = bitOps;
        int[] met = checksMet(Checks.of(code));
        shares = new float[met.length];
        for (int leaf = 0; leaf < shares.length; leaf++) {
            shares[leaf] = code.mother().data().contains(leaf) ? Math.scalb(1f, -met[leaf]) : 0;
        }
        difference = code.newBuffer();
    }

    /**
     * For each leaf, how many of the later leaves that tell its neighbours apart are checks. Those have one more 1 in
     * their index, and lack any of the 1s below it.
     */
    private static int[] checksMet(boolean[] checks) {
        int[] met = new int[checks.length];
        // The checks among the leaves that lack any of an index's 1s below this bit.
        int[] below = new int[checks.length];
        Arrays.setAll(below, leaf -> checks[leaf] ? 1 : 0);
        for (int bit = 1; bit < checks.length; bit *= 2) {
            for (int leaf = 0; leaf < checks.length; leaf = (leaf + bit + 1) & ~bit) {
                met[leaf] += below[leaf + bit];
                below[leaf + bit] += below[leaf];
            }
        }
        return met;
    }

    /** Their weight over that of the word with which the odds are loaded. */
    public double weight(Odds odds) {
        odds.polariseNearest();
        double weight = 0;
        float[] leaves = odds.leaves;
        int leaf = 0;
        // Four at a time, since each addition to the sum waits for the one before.
        for (; leaf + 3 < shares.length; leaf += 4) {
            weight += (shares[leaf] * leaves[leaf] + shares[leaf + 1] * leaves[leaf + 1])
                    + (shares[leaf + 2] * leaves[leaf + 2] + shares[leaf + 3] * leaves[leaf + 3]);
        }
        for (; leaf < shares.length; leaf++) {
            weight += shares[leaf] * leaves[leaf];
        }
        return weight;
    }

    /** The share of a rival's weight that {@link #weight} counts for this word: 0 unless it is a neighbour. */
    float shareOf(long[] word, long[] rival) {
        int distance = 0;
        for (int i = 0; i < word.length; i++) {
            difference[i] = word[i] ^ rival[i];
            distance += Long.bitCount(difference[i]);
        }
        if (Integer.bitCount(distance) != 1) {
            return 0;
        }
        bitOps.transform(difference, shares.length);
        int first = 0;
        while (difference[first] == 0) {
            first++;
        }
        int leaf = Long.SIZE * first + Long.numberOfTrailingZeros(difference[first]);
        return distance == 1 << Integer.bitCount(leaf) ? shares[leaf] : 0;
    }
}
