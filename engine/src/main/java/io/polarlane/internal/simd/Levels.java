package io.polarlane.internal.simd;

/** Tells whether some LLRs take only a few distinct magnitudes, as hard decisions and marks of known bits do. */
public final class Levels {
    public static final int MOST = 4;
    /** A few values have few magnitudes by chance, so each must be met this often on average. */
    private static final int REPEATS = 4;

    private final int[] levels = new int[MOST];
    private int distinct;
    private int count;
    private int sum;

    public void clear() {
        distinct = 0;
        count = 0;
        sum = 0;
    }

    /** Takes a magnitude in steps. Returns false once there are too many, which no later one can mend. */
    public boolean add(int magnitude) {
        count++;
        sum += magnitude;
        for (int i = 0; i < distinct; i++) {
            if (levels[i] == magnitude) {
                return true;
            }
        }
        if (distinct == MOST) {
            return false;
        }
        levels[distinct++] = magnitude;
        return true;
    }

    /** Whether the magnitudes, all of which were taken, recur. */
    public boolean recur() {
        return count > 0 && count >= REPEATS * distinct;
    }

    public float mean() {
        return (float) sum / count;
    }
}
