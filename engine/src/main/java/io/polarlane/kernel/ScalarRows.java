package io.polarlane.kernel;

import java.util.Arrays;

/** The row kernels in plain Java. */
final class ScalarRows implements Rows {
    @Override
    public int quantise(float[] llrs, int offset, int count, float scale, short[] steps, int to) {
        int wellScaled = 0;
        for (int i = 0; i < count; i++) {
            float llr = llrs[offset + i];
            if (Float.isNaN(llr)) {
                return -1;
            }
            short step = MinSum.saturate((int) Math.rint(llr * scale));
            steps[to + i] = step;
            wellScaled += Math.abs(step) >= WELL_SCALED_FROM && Math.abs(step) < WELL_SCALED_BELOW ? 1 : 0;
        }
        return wellScaled;
    }

    @Override
    public void f(short[] llrs, int from, int to, int half, int paths) {
        for (int path = 0; path < paths; path++) {
            int in = from + 2 * half * path;
            int out = to + half * path;
            for (int j = 0; j < half; j++) {
                llrs[out + j] = (short) MinSum.f(llrs[in + j], llrs[in + half + j]);
            }
        }
    }

    @Override
    public void g(short[] llrs, int from, int to, int half, int paths, short[] laneMaps, int map, long[] partialSums,
            int sums) {
        int words = (half + 63) >>> 6;
        for (int path = 0; path < paths; path++) {
            int in = from + 2 * half * laneMaps[map + path];
            int out = to + half * path;
            for (int j = 0; j < half; j++) {
                int sum = (int) (partialSums[sums + words * path + (j >>> 6)] >>> j);
                llrs[out + j] = MinSum.saturate(MinSum.g(llrs[in + j], llrs[in + half + j], sum));
            }
        }
    }

    @Override
    public int penalty(short[] llrs, int from, int count) {
        int penalty = 0;
        for (int j = 0; j < count; j++) {
            penalty -= Math.min(llrs[from + j], 0);
        }
        return penalty;
    }

    @Override
    public boolean harden(short[] llrs, int from, int count, int limit, long[] partialSums, int to) {
        Arrays.fill(partialSums, to, to + (count + 63) / 64, 0);
        int weakest = MAX;
        for (int j = 0; j < count; j++) {
            partialSums[to + (j >>> 6)] |= (long) (llrs[from + j] >>> 31) << j;
            weakest = Math.min(weakest, Math.abs(llrs[from + j]));
        }
        return weakest > limit;
    }
}
