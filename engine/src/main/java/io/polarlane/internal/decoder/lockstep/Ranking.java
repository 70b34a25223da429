package io.polarlane.internal.decoder.lockstep;

/** The final list in order of metric, then lane. Most frames need only the best path, so the rest are sorted late. */
final class Ranking {
    private static final int LANE_BITS = 12;

    private final int[] keys;
    private int paths;
    private int bestKey;
    private boolean sorted;

    Ranking(int listSize) {
        keys = new int[listSize];
    }

    void read(short[] metrics, int count) {
        paths = count;
        sorted = false;
        bestKey = Integer.MAX_VALUE;
        for (int lane = 0; lane < count; lane++) {
            keys[lane] = (metrics[lane] << LANE_BITS) | lane;
            bestKey = Math.min(bestKey, keys[lane]);
        }
    }

    int lane(int rank) {
        if (rank > 0 && !sorted) {
            sort();
        }
        return (rank == 0 ? bestKey : keys[rank]) & ((1 << LANE_BITS) - 1);
    }

    /** Whether another path has the best one's metric. */
    boolean isTied() {
        int best = 0;
        for (int i = 0; i < paths; i++) {
            best += (keys[i] ^ bestKey) >>> LANE_BITS == 0 ? 1 : 0;
        }
        return best > 1;
    }

    /** Gives rank 0 to a lane that ties for it. Other ranks then mean nothing. */
    void promote(int lane) {
        bestKey = (bestKey & -(1 << LANE_BITS)) | lane;
    }

    /** Shell sort, because {@code Arrays.sort} may allocate. */
    private void sort() {
        for (int step = Integer.highestOneBit(paths) - 1; step > 0; step /= 2) {
            for (int i = step; i < paths; i++) {
                int key = keys[i];
                int j = i;
                for (; j >= step && keys[j - step] > key; j -= step) {
                    keys[j] = keys[j - step];
                }
                keys[j] = key;
            }
        }
        sorted = true;
    }
}
