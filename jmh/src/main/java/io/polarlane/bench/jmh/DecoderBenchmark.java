package io.polarlane.bench.jmh;

import io.polarlane.Decoder;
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

/** Whole decoders, from float LLRs to payload bits, on the pool of frames that {@code polarlane bench} uses. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Dpolarlane.start=vector"})
public class DecoderBenchmark {
    @Param("polar1024")
    public String code;

    @Param({"2", "3"})
    public double ebn0;

    /** A decoder spec with a slash for each comma. */
    @Param({"sc", "scl:L=8", "pscl:L=8", "scl:L=32", "pscl:L=32/mt=-12nats", "pscl:L=32"})
    public String decoder;

    /** The size of the pool; 0 for that of {@code polarlane bench}. */
    @Param("0")
    public int frames;

    private Decoder subject;
    private FramePool pool;
    private byte[] payload;
    private int cursor;

    /** For JMH. */
    public DecoderBenchmark() {}

    @Setup
    public void makeFrames() {
        Experiment experiment = Workloads.experiment(code, ebn0, decoder);
        subject = experiment.newDecoders().getFirst();
        pool = new FramePool(experiment, frames > 0 ? frames : FramePool.defaultSize(experiment.code()));
        payload = new byte[experiment.code().payloadLength()];
    }

    @Benchmark
    public byte[] decode() {
        subject.decode(pool.llrs(cursor), payload);
        cursor = pool.after(cursor);
        return payload;
    }
}
