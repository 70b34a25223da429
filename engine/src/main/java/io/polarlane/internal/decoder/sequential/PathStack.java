package io.polarlane.internal.decoder.sequential;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The paths that wait to be extended, in a heap. An entry holds only its last word of 64 decisions, and shares the
 * earlier words with its relatives. Entries come from a pool that lasts from frame to frame.
 */
final class PathStack {
    /** A waiting path, or a full word of decisions that several paths share. */
    static final class Entry implements Comparable<Entry> {
        double metric;
        int length;
        int register;
        long word;
        @Nullable Entry earlier;

        /** Best first. A tie goes to the longer path, so that metrics too large to tell apart still make progress. */
        @Override
        public int compareTo(Entry other) {
            return metric == other.metric ? other.length - length : metric > other.metric ? -1 : 1;
        }
    }

    private final LlrTree tree;
    private final PriorityQueue<Entry> heap = new PriorityQueue<>();
    private final List<Entry> pool = new ArrayList<>();
    /** The shared words of the path in the tree; the first {@link #sharedCount} are current. */
    private final @Nullable Entry[] shared;
    private int sharedCount;
    private int used;
    /** The entry last popped, which the next push reuses. */
    private @Nullable Entry spare;
    private double bestMetric;

    PathStack(LlrTree tree) {
        this.tree = tree;
        shared = new Entry[tree.decisions.length];
    }

    void clear() {
        heap.clear();
        sharedCount = 0;
        used = 0;
        spare = null;
        bestMetric = Double.NEGATIVE_INFINITY;
    }

    int size() {
        return heap.size();
    }

    /** The best waiting path's metric, or −∞. */
    double bestMetric() {
        return bestMetric;
    }

    /** Adds the path made of the tree's first {@code length} decisions. */
    void push(int length, int register, double metric) {
        int last = (length - 1) >>> 6;
        for (; sharedCount < last; sharedCount++) {
            shared[sharedCount] = entryForWord(sharedCount);
        }
        Entry entry = entryForWord(last);
        entry.metric = metric;
        entry.length = length;
        entry.register = register;
        heap.add(entry);
        bestMetric = metric > bestMetric ? metric : bestMetric;
    }

    /** Removes the best path and puts its decisions into the tree. The entry is valid until the next push. */
    Entry pop() {
        Entry best = heap.remove();
        int last = (best.length - 1) >>> 6;
        tree.decideWord(last, best.word);
        Entry word = best.earlier;
        for (int i = last - 1; word != null && (i >= sharedCount || shared[i] != word); i--) {
            tree.decideWord(i, word.word);
            shared[i] = word;
            word = word.earlier;
        }
        sharedCount = last;
        Entry next = heap.peek();
        bestMetric = next == null ? Double.NEGATIVE_INFINITY : next.metric;
        spare = best;
        return best;
    }

    /** The best waiting paths in order, for a trace. */
    List<Entry> best(int count) {
        return heap.stream().sorted().limit(count).toList();
    }

    /** A waiting path's packed decisions, for a trace. */
    long[] decisions(Entry entry) {
        long[] words = new long[shared.length];
        int index = (entry.length - 1) >>> 6;
        for (Entry word = entry; word != null; word = word.earlier) {
            words[index--] = word.word;
        }
        return words;
    }

    private Entry entryForWord(int index) {
        Entry entry = spare;
        spare = null;
        if (entry == null) {
            if (used == pool.size()) {
                pool.add(new Entry());
            }
            entry = pool.get(used++);
        }
        entry.word = tree.decisions[index];
        entry.earlier = index == 0 ? null : shared[index - 1];
        return entry;
    }
}
