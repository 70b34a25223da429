package io.polarlane.bench.jmh;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Kernels;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.decoder.lockstep.vector.VectorKernels;
import io.polarlane.internal.simd.KernelSide;
import java.util.SplittableRandom;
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

/** The f and g kernels on one row of 1024 LLRs, so 512 evaluations a call. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    private static final int HALF = 512;

    @Param({"vector", "scalar"})
    public String backend;

    private final short[] parent = new short[START + 2 * HALF];
    private final short[] child = new short[START + HALF];
    private long[] sums;
    private Rows rows;

    /** For JMH. */
    public KernelBenchmark() {}

    @Setup
    public void fill() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < parent.length; i++) {
            parent[i] = (short) random.nextInt(-200, 200);
        }
        sums = random.longs(HALF / Long.SIZE).toArray();
        MotherCode code = MotherCode.polar(new boolean[] {false, true});
        Kernels.Factory kernels =
                Workloads.kernels(backend) == KernelSide.VECTOR ? VectorKernels::create : Kernels::scalar;
        rows = kernels.create(new Buffers(code, 1), parent).rows();
    }

    @Benchmark
    public short[] f() {
        rows.f(parent, START, child, START, HALF);
        return child;
    }

    @Benchmark
    public short[] g() {
        for (int j = 0; j < HALF; j += Long.SIZE) {
            rows.g(parent, START + j, child, START + j, HALF, sums[j / Long.SIZE]);
        }
        return child;
    }
}
