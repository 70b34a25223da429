package io.polarlane.internal.decoder.lockstep.kernel;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;
import static io.polarlane.internal.simd.MinSum.MAX;
import static io.polarlane.internal.simd.MinSum.saturate;

import io.polarlane.internal.simd.MinSum;
import io.polarlane.internal.simd.ScOfEight;

/** The row kernels in plain Java: the definition that the vector ones must match. */
enum ScalarRows implements Rows {
    INSTANCE;

    @Override
    public void f(short[] llrs, int from, short[] child, int to, int half) {
        for (int j = 0; j < half; j++) {
            child[to + j] = (short) MinSum.f(llrs[from + j], llrs[from + half + j]);
        }
    }

    @Override
    public void g(short[] llrs, int from, short[] child, int to, int half, long sums) {
        long left = sums;
        for (int j = 0; j < Math.min(half, 64); j++, left >>>= 1) {
            child[to + j] = saturate(MinSum.g(llrs[from + j], llrs[from + half + j], (int) left));
        }
    }

    @Override
    public int penalty(short[] llrs, int from, int size) {
        int penalty = 0;
        for (int j = 0; j < size; j++) {
            penalty -= Math.min(llrs[from + j], 0);
        }
        return penalty;
    }

    @Override
    public long signs(short[] llrs, int from, int size) {
        long signs = 0;
        for (int j = 0; j < Math.min(size, 64); j++) {
            signs |= (long) (llrs[from + j] >>> 31) << j;
        }
        return signs;
    }

    @Override
    public boolean allAbove(short[] llrs, int from, int size, int limit) {
        int weakest = MAX;
        for (int j = 0; j < size; j++) {
            weakest = Math.min(weakest, Math.abs(llrs[from + j]));
        }
        return weakest > limit;
    }

    @Override
    public int decodeAlone(short[] llrs, int data, int cut, ScOfEight scOfEight) {
        for (int j = 0; j < ScOfEight.SIZE; j++) {
            scOfEight.llrs[j] = (short) MinSum.f(llrs[START + j], llrs[START + ScOfEight.SIZE + j]);
        }
        int left = scOfEight.decode(data & 0xFF, cut);
        if (left < 0) {
            return -1;
        }
        for (int j = 0; j < ScOfEight.SIZE; j++) {
            scOfEight.llrs[j] = saturate(MinSum.g(llrs[START + j], llrs[START + ScOfEight.SIZE + j], left >> j));
        }
        int right = scOfEight.decode(data >>> 8, cut);
        return right < 0 ? -1 : (left ^ right) | (right << 8);
    }
}
