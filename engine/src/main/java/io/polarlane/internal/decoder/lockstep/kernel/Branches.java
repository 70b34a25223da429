package io.polarlane.internal.decoder.lockstep.kernel;

/** A set of branches at a fork: one bit a lane for the likelier branch, and one for the other. */
public final class Branches {
    public final long[] likelier;
    public final long[] others;
    public int likelierCount;
    public int otherCount;
    /** How many forks had more than L branches within the thresholds, and so needed a selection. */
    public int selections;

    public Branches(int listSize) {
        likelier = new long[(listSize + 63) / 64];
        others = new long[likelier.length];
    }

    public int count() {
        return likelierCount + otherCount;
    }

    /** Adds branches of {@code wider} until there are {@code target}: likelier ones first, then lower lanes. */
    public void fillFrom(Branches wider, int paths, int target) {
        likelierCount += fill(likelier, wider.likelier, paths, target - count());
        otherCount += fill(others, wider.others, paths, target - count());
    }

    private static int fill(long[] marks, long[] wider, int paths, int wanted) {
        int added = 0;
        for (int word = 0; word * 64 < paths; word++) {
            for (long rest = wider[word] & ~marks[word]; rest != 0 && added < wanted; rest &= rest - 1) {
                marks[word] |= Long.lowestOneBit(rest);
                added++;
            }
        }
        return added;
    }
}
