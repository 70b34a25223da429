package io.polarlane.internal.simd;

import com.sun.management.ThreadMXBean;
import io.polarlane.Backend;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Decodes each {@link Workload} until a call allocates nothing, and prints a digest of what that call gave. So the
 * digests are those of compiled kernels. It needs a JVM of its own and no test library, and so also runs under
 * emulation, from {@code .ci/arm-test}.
 *
 * <p>Arguments: the vector width that the JVM must have, or 0 for the scalar kernels; and the calls that a workload may
 * take to get compiled.
 */
final class KernelCheck {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private KernelCheck() {}

    public static void main(String[] arguments) throws Exception {
        int bits = Integer.parseInt(arguments[0]);
        int calls = Integer.parseInt(arguments[1]);
        if (bits != 0 && Backend.vectorBits() != bits) {
            throw new AssertionError("the JVM has no " + bits + "-bit vectors: " + Backend.explanation());
        }
        for (Workload workload : Workload.ALL) {
            System.out.println(bits == 0 ? scalarLine(workload) : compiledLine(workload, calls));
        }
        if (bits != 0) {
            KernelCoverage.check();
        }
    }

    /** What every width and CPU must print for a workload. */
    static String scalarLine(Workload workload) {
        Run run = new Run(workload, Backend.SCALAR);
        run.decode();
        return run.line();
    }

    /** Vectors are objects until C2 has compiled their kernel. A kernel that boxes never gets to 0. */
    private static String compiledLine(Workload workload, int calls) {
        Run run = new Run(workload, Backend.VECTOR);
        long allocated = run.decode();
        for (int call = 1; call < calls && allocated != 0; call++) {
            allocated = run.decode();
        }
        if (allocated != 0) {
            throw new AssertionError(workload + " still allocates " + allocated + " bytes after " + calls + " calls");
        }
        return run.line();
    }

    private static final class Run {
        private final Workload workload;
        private final Decoder decoder;
        private final Llrs llrs;
        private final Results results;

        Run(Workload workload, Backend backend) {
            this.workload = workload;
            decoder = workload.code().decoder(DecoderOptions.parse(workload.decoder()).withBackend(backend));
            llrs = workload.llrs();
            results = decoder.newResults(workload.frames(), workload.outputs().toArray(Results.Output[]::new));
        }

        /** Returns the bytes that were allocated. */
        long decode() {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            decoder.decode(llrs, 0, workload.frames(), results);
            return THREADS.getCurrentThreadAllocatedBytes() - before;
        }

        String line() {
            long digest = Arrays.hashCode(results.payloads());
            for (int frame = 0; frame < results.frames(); frame++) {
                digest = mix(digest, results.passed(frame) ? 1 : 0);
                for (String counter : decoder.counters()) {
                    digest = mix(digest, results.count(counter, frame));
                }
                for (Results.Output output : workload.outputs()) {
                    digest = mix(digest, hash(output, frame));
                }
            }
            return Long.toHexString(digest) + " " + workload;
        }

        private long hash(Results.Output output, int frame) {
            return switch (output) {
                case METRICS -> Double.doubleToLongBits(results.metric(frame));
                case CONFIDENCE -> Double.doubleToLongBits(results.confidence(frame));
                case SOFT -> Arrays.hashCode(results.softLlrs());
            };
        }

        private static long mix(long digest, long value) {
            return 1_000_003 * digest + value;
        }
    }
}
