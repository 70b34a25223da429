package io.polarlane.internal.decoder.fixed;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.MinSum;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks the tree leaf by leaf in the integers of its {@link Widths}. No path is copied: a node tells which incoming
 * path each of its survivors descends from. Arrays by level hold a row of 2^level values for each path.
 */
public final class FixedListDecoder implements TreeDecoder {
    private final MotherCode code;
    private final Widths widths;
    private final int levels;
    private final int mostInner;
    private final FixedPaths paths;
    private final int[][] llrs;
    private final byte[][] sums;
    private final int[][] origins;
    /** What the left child of the open node at each level gave. */
    private final byte[][] leftSums;
    private final int[][] leftOrigins;
    private final int[] ranking;
    private final @Nullable Consumer<String> trace;
    private long fgOps;

    /** Thresholds are in nats, and infinite where off. {@code cutNats} gives a position's limit on a flip's cost. */
    public FixedListDecoder(MotherCode code, int listSize, Widths widths, IntToDoubleFunction cutNats, double gapNats,
            @Nullable Consumer<String> trace) {
        this.code = code;
        this.widths = widths;
        this.trace = trace;
        levels = Integer.numberOfTrailingZeros(code.length());
        mostInner = (1 << (widths.internal() - 1)) - 1;
        int[] cuts = new int[code.length()];
        Arrays.setAll(cuts, position -> widths.threshold(cutNats.applyAsDouble(position)));
        paths = new FixedPaths(code, listSize, widths.metric(), cuts, widths.threshold(gapNats));
        llrs = new int[levels + 1][];
        Arrays.setAll(llrs, level -> new int[(level == levels ? 1 : listSize) << level]);
        sums = new byte[levels + 1][];
        Arrays.setAll(sums, level -> level == 0 ? paths.decisions : new byte[listSize << level]);
        origins = new int[levels + 1][];
        Arrays.setAll(origins, level -> level == 0 ? paths.origins : new int[listSize]);
        leftSums = new byte[levels][];
        Arrays.setAll(leftSums, level -> new byte[listSize << level]);
        leftOrigins = new int[levels][listSize];
        ranking = new int[listSize];
    }

    @Override
    public int decode(float[] channel, int offset) {
        int[] root = llrs[levels];
        for (int i = 0; i < root.length; i++) {
            if (Float.isNaN(channel[offset + i])) {
                throw TreeDecoder.notANumber(i);
            }
            root[i] = widths.quantise(channel[offset + i]);
        }
        if (trace != null) {
            trace.accept("channel " + row(root.length, i -> root[i]));
        }
        fgOps = 0;
        paths.start();
        walk(levels, 0);
        paths.rank(ranking);
        if (trace != null) {
            trace.accept("ranking " + row(paths.count, rank -> ranking[rank]));
        }
        return paths.count;
    }

    private void walk(int level, int position) {
        if (level == 0) {
            leaf(position);
            return;
        }
        int child = level - 1;
        int half = 1 << child;
        f(llrs[level], llrs[child], half);
        walk(child, position);
        System.arraycopy(sums[child], 0, leftSums[child], 0, paths.count * half);
        System.arraycopy(origins[child], 0, leftOrigins[child], 0, paths.count);
        g(llrs[level], llrs[child], half, leftSums[child], leftOrigins[child]);
        walk(child, position + half);
        combine(level, half);
    }

    private void f(int[] parent, int[] child, int half) {
        for (int i = 0; i < paths.count * half; i++) {
            int from = i + (i & -half);
            child[i] = MinSum.f(parent[from], parent[from + half]);
        }
        fgOps += (long) paths.count * half;
    }

    private void g(int[] parent, int[] child, int half, byte[] left, int[] parents) {
        for (int path = 0; path < paths.count; path++) {
            int from = 2 * half * parents[path];
            for (int j = 0, i = half * path; j < half; j++, i++) {
                int sum = MinSum.g(parent[from + j], parent[from + half + j], left[i]);
                child[i] = Math.max(Math.min(sum, mostInner), -mostInner);
            }
        }
        fgOps += (long) paths.count * half;
    }

    private void combine(int level, int half) {
        byte[] left = leftSums[level - 1];
        byte[] right = sums[level - 1];
        byte[] both = sums[level];
        for (int path = 0; path < paths.count; path++) {
            int between = origins[level - 1][path];
            origins[level][path] = leftOrigins[level - 1][between];
            for (int j = 0; j < half; j++) {
                both[2 * half * path + j] = (byte) (left[half * between + j] ^ right[half * path + j]);
                both[2 * half * path + half + j] = right[half * path + j];
            }
        }
    }

    private void leaf(int position) {
        int before = paths.count;
        paths.decide(position, llrs[0]);
        if (trace != null) {
            trace.accept("leaf " + position + (code.data().contains(position) ? " data" : " frozen")
                    + " llr " + row(before, path -> llrs[0][path])
                    + " from " + row(paths.count, path -> paths.origins[path])
                    + " u " + row(paths.count, path -> paths.decisions[path])
                    + " metric " + row(paths.count, path -> paths.metrics[path]));
        }
    }

    private static String row(int count, IntUnaryOperator values) {
        return IntStream.range(0, count).map(values).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    @Override
    public void codeword(int rank, long[] words) {
        Bits.pack(sums[levels], ranking[rank] * code.length(), code.length(), words);
    }

    /** The channel's LLRs that the path contradicts, since its own metric has lost what all paths shared. */
    @Override
    public double penalty(int rank) {
        long penalty = 0;
        for (int i = 0; i < code.length(); i++) {
            int llr = llrs[levels][i];
            penalty += Math.max(sums[levels][ranking[rank] * code.length() + i] == 0 ? -llr : llr, 0);
        }
        return Math.scalb((double) penalty, -widths.frac());
    }

    @Override
    public List<Counter> counters() {
        return List.of(Counter.of(Counter.SORTS, () -> paths.sorts), Counter.of(Counter.FG_OPS, () -> fgOps));
    }
}
