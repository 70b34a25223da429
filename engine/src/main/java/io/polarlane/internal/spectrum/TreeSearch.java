package io.polarlane.internal.spectrum;

import io.polarlane.internal.code.Bits;
import java.util.Arrays;

/**
 * Finds every word up to a weight, depth first. A path ends once its metric in {@link MinSumTree} is above that
 * weight, so nothing is missed. At the lightest row's weight this is the tree intersection of Zunker, Geiselhart and
 * ten Brink; it also holds for heavier words, and for bits that are removed or repeated.
 */
public final class TreeSearch {
    private final PreTransform code;
    private final Census census;
    private final Budget budget;
    private final MinSumTree tree;
    private final int top;
    /** By level, and there by position. Each node has its own place, so going back to a fork restores nothing. */
    private final int[][] llrs;
    /** Always an input of the code. Only the part before the current position has been chosen. */
    private final long[] u;
    /** For each position, the least weight of a word whose first 1 is there. */
    private final int[] leaderWeights;
    private final long[] plainCounts;
    private long[] tally;
    private int ceiling;
    /** No path that was cut off leads to a word lighter than this. */
    private int lightestCut;

    public TreeSearch(PreTransform code, Census census, Budget budget) {
        this.code = code;
        this.census = census;
        this.budget = budget;
        tree = new MinSumTree(code.length());
        top = Integer.numberOfTrailingZeros(code.length());
        llrs = new int[top + 1][code.length()];
        llrs[top] = code.costs();
        u = new long[Bits.words(code.length())];
        for (int level = top - 1; level >= 0; level--) {
            for (int start = 0; start < code.length(); start += 1 << level) {
                enter(level, start);
            }
        }
        leaderWeights = llrs[0].clone();
        plainCounts = PlainCosets.counts(code);
        tally = census.newTally();
    }

    /** Proves the count of the next weight that can occur. Returns false if the budget ran out first. */
    public boolean proveNextWeight() throws InterruptedException {
        ceiling = census.provenThrough() + 1;
        lightestCut = census.length() + 1;
        tally = census.newTally();
        boolean finished = true;
        // Late leaders have small trees that are rich in words, which is best if the search is cut short.
        for (int leader = code.length() - 1; finished && leader >= 0; leader--) {
            finished = !code.isFree(leader) || searchCoset(leader);
        }
        publish();
        if (finished) {
            census.prove(code.possibleFrom(lightestCut) - 1);
        }
        return finished;
    }

    /** Tells the census of the words found so far. */
    public void publish() {
        census.merge(tally);
    }

    private boolean searchCoset(int leader) throws InterruptedException {
        int weight = leaderWeights[leader];
        if (exceeds(weight)) {
            return true;
        }
        if (weight == ceiling && plainCounts[leader] > 0) {
            tally[weight] += plainCounts[leader];
            lightestCut = ceiling + 1;
            return true;
        }
        Arrays.fill(u, 0);
        code.flip(u, leader);
        for (int level = top - 1; level > 0; level--) {
            enter(level, leader & -(1 << level));
        }
        return follow(leader + 1, weight);
    }

    /** Walks from a position to the end, and into every fork on the way. Returns false if the budget ran out. */
    private boolean follow(int from, int weightSoFar) throws InterruptedException {
        int weight = weightSoFar;
        int position = from;
        while (position < code.length()) {
            int level = Integer.numberOfTrailingZeros(position);
            if (!budget.take(8 + (4L << level))) {
                return false;
            }
            enter(level, position);
            while (level > 0 && !hasOneWord(level, position, weight)) {
                enter(--level, position);
            }
            int size = 1 << level;
            if (code.freeIn(position, size) == 0) {
                weight += MinSumTree.penalty(llrs[level], position, size, MinSumTree.slice(u, position, size));
                if (exceeds(weight)) {
                    return true;
                }
            } else if (!decideHard(level, position)) {
                return true;
            } else if (level == 0 && !exceeds(weight + Math.abs(llrs[0][position]))) {
                int other = weight + Math.abs(llrs[0][position]);
                code.flip(u, position);
                if (!follow(position + 1, other)) {
                    return false;
                }
                code.flip(u, position);
            }
            position += size;
        }
        tally[weight]++;
        return true;
    }

    private void enter(int level, int start) {
        int size = 1 << level;
        if ((start & size) == 0) {
            MinSumTree.left(llrs[level + 1], start, llrs[level], start, size);
        } else {
            tree.right(llrs[level + 1], start - size, llrs[level], start, size, u, start);
        }
    }

    /** Whether a node can be taken as one word of bits: it is all frozen, or no bit can afford to defy its LLR. */
    private boolean hasOneWord(int level, int start, int weight) {
        int size = 1 << level;
        if (size > 64) {
            return false;
        }
        if (code.freeIn(start, size) == 0) {
            return true;
        }
        int[] node = llrs[level];
        int weakest = Integer.MAX_VALUE;
        for (int i = start; i < start + size; i++) {
            weakest = Math.min(weakest, Math.abs(node[i]));
        }
        return exceeds(weight + weakest);
    }

    /** Gives a node the word that its LLRs favour. Returns false if a frozen position forbids that. */
    private boolean decideHard(int level, int start) {
        int size = 1 << level;
        int[] node = llrs[level];
        long word = 0;
        for (int i = 0; i < size; i++) {
            word |= (long) (node[start + i] >>> 31) << i;
        }
        long wanted = Bits.transform(word);
        for (long wrong; (wrong = wanted ^ MinSumTree.slice(u, start, size)) != 0; ) {
            int position = start + Long.numberOfTrailingZeros(wrong);
            if (!code.isFree(position)) {
                return false;
            }
            code.flip(u, position);
        }
        return true;
    }

    private boolean exceeds(int weight) {
        if (weight <= ceiling) {
            return false;
        }
        lightestCut = Math.min(lightestCut, weight);
        return true;
    }
}
