package io.polarlane.bench.jmh;

import io.polarlane.bench.jmh.RecordedForks.Offer;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.vector.VectorKernels;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One fork, done four ways on metrics recorded from real frames. Each way starts by copying the metrics onto the lanes
 * and ends with the same compaction, so they differ only in how they find the survivors.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class ForkBenchmark {
    /** The rows that a fork in the middle of a tile moves. */
    private static final int ROWS = 20;
    /** In a sort key, below the metric and above the lane. */
    private static final int LESS_LIKELY = 1 << 15;

    @Param({"4", "8", "16", "32", "64", "128"})
    public int listSize;

    private Offer[] overfull;
    private Offer[] pruned;
    private Buffers buffers;
    private Lanes lanes;
    private int[] keys;
    private int cursor;

    /** For JMH. */
    public ForkBenchmark() {}

    @Setup
    public void record() {
        overfull = RecordedForks.record(listSize, false);
        pruned = RecordedForks.record(listSize, true);
        MotherCode code = MotherCode.polar(new boolean[] {false, true});
        buffers = new Buffers(code, listSize);
        lanes = VectorKernels.create(buffers, new short[0]).lanes();
        keys = new int[2 * listSize];
    }

    /** Sorts all branches. */
    @Benchmark
    public int fullSort() {
        Arrays.sort(keys, 0, fillKeys(next(overfull)));
        return keepFirstKeys();
    }

    /** Moves the best L to the front by quickselect. */
    @Benchmark
    public int partialSort() {
        int low = 0;
        int high = fillKeys(next(overfull)) - 1;
        while (low < high) {
            int split = partition(low, high);
            if (split < listSize) {
                low = split + 1;
            } else {
                high = split;
            }
        }
        return keepFirstKeys();
    }

    /** The decoder's own selection, by compare and count. */
    @Benchmark
    public int selection() {
        return fork(next(overfull));
    }

    /** A pruned fork, where the thresholds leave at most L branches. */
    @Benchmark
    public int maskAndCompact() {
        return fork(next(pruned));
    }

    private Offer next(Offer[] offers) {
        cursor = cursor + 1 < offers.length ? cursor + 1 : 0;
        Offer offer = offers[cursor];
        buffers.paths = offer.paths;
        lanes.write(Lanes.METRIC, offer.metrics);
        lanes.write(Lanes.OTHER, offer.others);
        return offer;
    }

    private int fork(Offer offer) {
        lanes.choose(offer.gap);
        lanes.compact(ROWS);
        return buffers.paths;
    }

    private int fillKeys(Offer offer) {
        for (int lane = 0; lane < offer.paths; lane++) {
            keys[lane] = (offer.metrics[lane] << 16) | lane;
            keys[offer.paths + lane] = (offer.others[lane] << 16) | LESS_LIKELY | lane;
        }
        return 2 * offer.paths;
    }

    /** Hoare's partition. No key up to the returned index is above any after it. */
    private int partition(int low, int high) {
        int pivot = keys[(low + high) >>> 1];
        int i = low - 1;
        int j = high + 1;
        while (true) {
            do {
                i++;
            } while (keys[i] < pivot);
            do {
                j--;
            } while (keys[j] > pivot);
            if (i >= j) {
                return j;
            }
            int swapped = keys[i];
            keys[i] = keys[j];
            keys[j] = swapped;
        }
    }

    private int keepFirstKeys() {
        Branches survivors = buffers.survivors;
        Arrays.fill(survivors.likelier, 0);
        Arrays.fill(survivors.others, 0);
        int others = 0;
        for (int i = 0; i < listSize; i++) {
            int lane = keys[i] & (LESS_LIKELY - 1);
            int other = (keys[i] & LESS_LIKELY) >>> 15;
            survivors.likelier[lane >>> 6] |= (long) (1 - other) << lane;
            survivors.others[lane >>> 6] |= (long) other << lane;
            others += other;
        }
        survivors.otherCount = others;
        survivors.likelierCount = listSize - others;
        lanes.compact(ROWS);
        return buffers.paths;
    }
}
