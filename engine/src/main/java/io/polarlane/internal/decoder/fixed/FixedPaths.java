package io.polarlane.internal.decoder.fixed;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.kernel.ScalarSort;
import io.polarlane.internal.simd.Kernel;
import java.util.Arrays;

/** The list of the bit-true model, and what happens to it at a leaf. */
final class FixedPaths {
    /** A branch's key holds its metric, then whether it is the less likely one, then its path's place. */
    private static final int PLACE_BITS = 12;
    private static final int OTHER = 1 << PLACE_BITS;
    private static final int METRIC_SHIFT = PLACE_BITS + 1;

    /** For each path, the place that it came from at the last leaf, its decision there, and its metric. */
    final int[] origins;
    final byte[] decisions;
    final int[] metrics;
    int count;
    int sorts;

    private final MotherCode code;
    private final int size;
    private final int mostMetric;
    private final int[] cuts;
    private final int gap;
    private final int[] branches;
    private final int[] sorted;
    private final Kernel sort;
    private int[] registers;
    private int[] nextRegisters;
    /** Each path's decisions so far, kept only where a matrix makes the frozen bits from them. */
    private long[][] pasts;
    private long[][] nextPasts;

    /** {@code cuts} has, for each position, the largest magnitude at which the less likely branch is offered. */
    FixedPaths(MotherCode code, int size, int metricBits, int[] cuts, int gap) {
        this.code = code;
        this.size = size;
        this.cuts = cuts;
        this.gap = gap;
        mostMetric = (1 << metricBits) - 1;
        origins = new int[size];
        decisions = new byte[size];
        metrics = new int[size];
        branches = new int[2 * size];
        sorted = new int[Integer.highestOneBit(4 * size - 1)];
        sort = new ScalarSort(sorted);
        registers = new int[size];
        nextRegisters = new int[size];
        int words = code.dynamic() == null ? 0 : Bits.words(code.length());
        pasts = new long[size][words];
        nextPasts = new long[size][words];
    }

    void start() {
        count = 1;
        sorts = 0;
        metrics[0] = 0;
        registers[0] = 0;
    }

    /** Decides a leaf, given each path's LLR there. */
    void decide(int position, int[] llrs) {
        if (code.data().contains(position)) {
            fork(position, llrs);
        } else {
            freeze(position, llrs);
        }
        int best = mostMetric;
        for (int path = 0; path < count; path++) {
            best = Math.min(best, metrics[path]);
        }
        for (int path = 0; path < count; path++) {
            metrics[path] -= best;
            registers[path] = code.advance(position, registers[path], decisions[path]);
            if (code.dynamic() != null) {
                Bits.set(pasts[path], position, decisions[path]);
            }
        }
    }

    private void freeze(int position, int[] llrs) {
        for (int path = 0; path < count; path++) {
            int u = code.frozenBit(position, registers[path], pasts[path]);
            origins[path] = path;
            decisions[path] = (byte) u;
            metrics[path] = Math.min(metrics[path] + Math.max(u == 0 ? -llrs[path] : llrs[path], 0), mostMetric);
        }
    }

    private void fork(int position, int[] llrs) {
        int offered = offer(llrs, cuts[position]);
        int worstKey = offered > size ? worstSurvivor(offered) : Integer.MAX_VALUE;
        count = 0;
        for (int i = 0; i < offered; i++) {
            if (branches[i] <= worstKey) {
                int origin = branches[i] & (OTHER - 1);
                origins[count] = origin;
                decisions[count] = (byte) ((llrs[origin] >>> 31) ^ ((branches[i] >>> PLACE_BITS) & 1));
                metrics[count] = branches[i] >>> METRIC_SHIFT;
                nextRegisters[count] = registers[origin];
                if (code.dynamic() != null) {
                    System.arraycopy(pasts[origin], 0, nextPasts[count], 0, pasts[origin].length);
                }
                count++;
            }
        }
        int[] spareRegisters = registers;
        registers = nextRegisters;
        nextRegisters = spareRegisters;
        long[][] sparePasts = pasts;
        pasts = nextPasts;
        nextPasts = sparePasts;
    }

    /** Lists the branches that both rules keep, the likelier ones first. The best metric is 0. */
    private int offer(int[] llrs, int cut) {
        int offered = 0;
        for (int path = 0; path < count; path++) {
            if (metrics[path] <= gap) {
                branches[offered++] = (metrics[path] << METRIC_SHIFT) | path;
            }
        }
        for (int path = 0; path < count; path++) {
            int magnitude = Math.abs(llrs[path]);
            int metric = Math.min(metrics[path] + magnitude, mostMetric);
            if (magnitude <= cut && metric <= gap) {
                branches[offered++] = (metric << METRIC_SHIFT) | OTHER | path;
            }
        }
        return offered;
    }

    private int worstSurvivor(int offered) {
        sorts++;
        System.arraycopy(branches, 0, sorted, 0, offered);
        Arrays.fill(sorted, offered, sorted.length, Integer.MAX_VALUE);
        Kernel.call(sort, 0);
        return sorted[size - 1];
    }

    /** Writes the paths' places in order of metric, and then of place. */
    void rank(int[] places) {
        Arrays.fill(sorted, Integer.MAX_VALUE);
        for (int path = 0; path < count; path++) {
            sorted[path] = (metrics[path] << METRIC_SHIFT) | path;
        }
        Kernel.call(sort, 0);
        for (int rank = 0; rank < count; rank++) {
            places[rank] = sorted[rank] & (OTHER - 1);
        }
    }
}
