package io.polarlane.fast;

import static io.polarlane.kernel.Lanes.METRIC;
import static io.polarlane.kernel.Lanes.NEVER;

import io.polarlane.kernel.Branches;
import io.polarlane.kernel.Lanes;

/** Decides which branches live: the two pruning rules, and the selection of the best L when they leave too many. */
final class PathList {
    /** Once the best metric passes this, it is taken off them all. */
    private static final int REBASE_AT = 2048;

    private final Lanes lanes;
    private final int listSize;
    private final Branches survivors;
    private final Branches withTies;
    private int paths;
    private int cut;
    private int gap;
    private int sorts;

    PathList(Lanes lanes, int listSize) {
        this.lanes = lanes;
        this.listSize = listSize;
        survivors = new Branches(listSize);
        withTies = new Branches(listSize);
    }

    /** Starts a frame. A branch dies if it costs more than {@code cut}, or lies more than {@code gap} from the best. */
    void reset(int newCut, int newGap) {
        lanes.reset();
        paths = 1;
        sorts = 0;
        cut = listSize == 1 ? -1 : Math.min(newCut, newGap);
        gap = newGap;
    }

    /** From here on, only the best path matters. */
    void keepOnlyBest() {
        cut = -1;
        gap = 0;
    }

    int paths() {
        return paths;
    }

    int sorts() {
        return sorts;
    }

    /** The most that a surviving branch can cost. */
    int cut() {
        return cut;
    }

    /** Whether the cut can discard a branch that the gap would keep. It must then be applied leaf by leaf. */
    boolean cutBinds() {
        return cut >= 0 && cut < gap;
    }

    /** The largest metric that the gap allows. */
    int gapBound() {
        return Math.min(lanes.best() + gap, NEVER - 1);
    }

    /** The largest metric with which a new branch can survive. In a full list it must beat a path that is there. */
    int entryBound(int gapBound) {
        return paths == listSize ? Math.min(gapBound, lanes.worst() - 1) : gapBound;
    }

    /** Keeps the metrics small. */
    void rebase() {
        int best = lanes.best();
        if (best > REBASE_AT) {
            for (int lane = 0; lane < paths; lane++) {
                int metric = lanes.get(METRIC, lane);
                lanes.set(METRIC, lane, metric == NEVER && best != NEVER ? NEVER : metric - best);
            }
        }
    }

    /** Settles the branches on offer, and tells whether a less likely one survived. Moves {@code rows} rows. */
    boolean fork(int rows) {
        int best = lanes.best();
        if (best == NEVER) {
            // Every path contradicts a certain bit. None is better than another, and one must go on.
            rebase();
            return false;
        }
        int bound = Math.min(best + gap, NEVER - 1);
        int entryBound = entryBound(bound);
        lanes.mark(bound, entryBound, survivors);
        if (survivors.otherCount == 0 && survivors.likelierCount == paths) {
            return false;
        }
        if (survivors.count() > listSize) {
            select(best - 1, Math.min(entryBound + 1, bound));
        }
        lanes.compact(survivors, rows);
        paths = survivors.count();
        return survivors.otherCount > 0;
    }

    /** Bisects for the metric that L branches are within. Fewer are within {@code from}, more within {@code to}. */
    private void select(int from, int to) {
        sorts++;
        int low = from;
        int high = to;
        while (high - low > 1) {
            int middle = (low + high) >> 1;
            int surplus = lanes.count(middle) - listSize;
            if (surplus == 0) {
                lanes.mark(middle, middle, survivors);
                return;
            }
            // The outcome is a coin toss, so it must not be a branch.
            int tooFew = surplus >> 31;
            low += (middle - low) & tooFew;
            high = middle + ((high - middle) & tooFew);
        }
        lanes.mark(low, low, survivors);
        lanes.mark(high, high, withTies);
        survivors.fillFrom(withTies, paths, listSize);
    }
}
