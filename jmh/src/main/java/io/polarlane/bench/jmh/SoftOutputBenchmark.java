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
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What soft output adds to a frame's time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Dpolarlane.start=vector"})
public class SoftOutputBenchmark {
    @Param("pac128")
    public String code;

    @Param("2.5")
    public double ebn0;

    @Param({"scl:L=32", "pscl:L=32"})
    public String decoder;

    @Param({"OFF", "CONFIDENCE", "SOFT"})
    public String output;

    private Decoder subject;
    private Results results;
    private Llrs[] frames;
    private int cursor;

    /** For JMH. */
    public SoftOutputBenchmark() {}

    @Setup
    public void makeFrames() {
        Experiment experiment = Workloads.experiment(code, ebn0, decoder);
        subject = experiment.newDecoders().getFirst();
        results = output.equals("OFF") ? subject.newResults(1) : subject.newResults(1, Results.Output.valueOf(output));
        frames = new Llrs[FramePool.defaultSize(experiment.code())];
        FramePool pool = new FramePool(experiment, frames.length);
        for (int i = 0; i < frames.length; i++) {
            frames[i] = Llrs.of(pool.llrs(i).clone());
        }
    }

    @Benchmark
    public Results decode() {
        subject.decode(frames[cursor], 0, 1, results);
        cursor = cursor + 1 == frames.length ? 0 : cursor + 1;
        return results;
    }
}
