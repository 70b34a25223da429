package io.polarlane.bench.jmh;

import io.polarlane.Decoder;
import io.polarlane.Llrs;
import io.polarlane.Results;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FramePool;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** As {@link DecoderBenchmark}, with 256 frames in a call. The score is for one frame. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Dpolarlane.start=vector"})
public class BatchBenchmark {
    private static final int BATCH = 256;

    @Param("polar1024")
    public String code;

    @Param({"2", "3"})
    public double ebn0;

    /** A decoder spec with a slash for each comma. */
    @Param({"sc", "sc:bits=8", "scl:L=8", "ascl:L=32"})
    public String decoder;

    private Decoder subject;
    private Llrs llrs;
    private Results results;
    private int frames;
    private int cursor;

    /** For JMH. */
    public BatchBenchmark() {}

    @Setup
    public void makeFrames() {
        Experiment experiment = Workloads.experiment(code, ebn0, decoder);
        subject = experiment.newDecoders().getFirst();
        results = subject.newResults(BATCH);
        frames = FramePool.defaultSize(experiment.code()) / BATCH * BATCH;
        llrs = Llrs.of(Workloads.llrs(experiment, frames));
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public Results decode() {
        subject.decode(llrs, cursor, BATCH, results);
        cursor = (cursor + BATCH) % frames;
        return results;
    }
}
