package io.polarlane.bench.jmh;

import io.polarlane.DecoderOptions;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.decoder.batchsc.kernel.ScalarFrameLanes;
import io.polarlane.internal.decoder.batchsc.vector.VectorFrameLanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.KernelSide;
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

/** The parts of batch SC at N = 1024. A score is for all lanes, whose number depends on the width and the bits. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class FrameLanesBenchmark {
    private static final int LENGTH = 1024;
    private static final int PARITY_CHECK = 0b1110;

    @Param({"vector", "scalar"})
    public String backend;

    @Param({"16", "8"})
    public int bits;

    private final float[][] frames = new float[FrameLanes.LOADED][];
    private final int[] offsets = new int[FrameLanes.LOADED];
    private FrameLanes lanes;
    private Kernel rootF;
    private Kernel rootG;
    private Kernel rootGThenF;
    private Kernel parityNode;
    private Kernel quad;

    /** For JMH. */
    public FrameLanesBenchmark() {}

    @Setup
    public void bind() {
        FrameLanes.Layout layout = new FrameLanes.Layout(LENGTH, bits, false, null);
        lanes = Workloads.kernels(backend) == KernelSide.VECTOR
                ? new VectorFrameLanes(layout)
                : new ScalarFrameLanes(layout);
        Arrays.fill(frames, Workloads.llrs(Workloads.experiment("polar1024", 2, DecoderOptions.sc()), frames.length));
        Arrays.setAll(offsets, frame -> frame * LENGTH);
        rootF = lanes.descend(LENGTH, 0, FrameLanes.Turn.LEFT, false);
        rootG = lanes.descend(LENGTH, 0, FrameLanes.Turn.RIGHT, false);
        rootGThenF = lanes.descend(LENGTH, 0, FrameLanes.Turn.RIGHT, true);
        parityNode = lanes.decide(new FrameLanes.Word(64, LENGTH - 64, true, 0));
        quad = lanes.decide(new FrameLanes.Quad(0, PARITY_CHECK, 0, 0));
        load();
        for (int size = LENGTH; size > 64; size /= 2) {
            Kernel.call(lanes.descend(size, LENGTH - size, FrameLanes.Turn.PAST_ZEROS, false), 0);
        }
    }

    /** Rounds and transposes frames that are in the cache. */
    @Benchmark
    public FrameLanes load() {
        for (int lane = 0; lane < lanes.lanes(); lane += FrameLanes.LOADED) {
            lanes.load(lane, frames, offsets);
        }
        lanes.start(lanes.lanes());
        return lanes;
    }

    @Benchmark
    public int f() {
        return Kernel.call(rootF, 0);
    }

    @Benchmark
    public int g() {
        return Kernel.call(rootG, 0);
    }

    @Benchmark
    public int gThenF() {
        return Kernel.call(rootGThenF, 0);
    }

    /** Of 64 leaves, with the LLRs of the last node of that size. */
    @Benchmark
    public int parityNode() {
        return Kernel.call(parityNode, 0);
    }

    @Benchmark
    public int fourLeaves() {
        return Kernel.call(quad, 0);
    }

    /** Transposes the codewords back, and takes their inputs. */
    @Benchmark
    public FrameLanes unload() {
        lanes.finish(true, null);
        return lanes;
    }
}
