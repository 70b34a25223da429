package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each case needs a new JVM, in which nothing is compiled yet. */
class ColdStartTest {
    private static final String VECTOR_KERNEL = "lockstep.vector.VectorLanes ";
    private static final String FREE_CORES = "-XX:ActiveProcessorCount=4";
    private static final int FRAMES = 64;

    static final class Job {
        private final Code code = Code.pac(64, 32).build();
        private final Decoder decoder = code.decoder("ascl:L=4");
        private final Results results = decoder.newResults(FRAMES);
        private final SplittableRandom random = new SplittableRandom(1);

        public static void main(String[] arguments) {
            switch (arguments[0]) {
                case "small" -> Code.polar(8, 4).build().decoder("scl:L=2");
                case "calls" -> new Job().decodeByEveryCall();
                case "leaves" -> new Job().decodeUntilAThreadRehearses();
                case "alone" -> new Job().decodeUntilTheVectorKernelsRun();
                case "changes" -> new Job().decodeThroughTheChange();
                default -> new Job().warmUpAndDecode();
            }
            System.out.println("done");
        }

        private void decodeByEveryCall() {
            float[] llrs = Frames.batch(code, FRAMES, 1, random);
            float[] first = Arrays.copyOf(llrs, code.length());
            byte[] inArrays = new byte[FRAMES * code.payloadLength()];
            byte[] inMemory = inArrays.clone();
            decoder.decode(Llrs.of(llrs), 0, FRAMES, results);
            decoder.decodeBatch(llrs, inArrays, new boolean[FRAMES]);
            decoder.decodeBatch(MemorySegment.ofArray(llrs), MemorySegment.ofArray(inMemory), new boolean[FRAMES]);
            assertThat(results.payloads()).isEqualTo(inArrays).isEqualTo(inMemory).startsWith(decoder.decode(first));
            assertThat(decoder.decodeList(first)).isNotEmpty();
        }

        private static Thread rehearsing() {
            return Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("polarlane-warm-up")).findAny().orElse(null);
        }

        private Thread decodeUntilAThreadRehearses() {
            Thread thread;
            while ((thread = rehearsing()) == null) {
                decodeAsTheScalarKernelsDo();
            }
            System.out.println("daemon " + thread.isDaemon());
            return thread;
        }

        /** The scalar kernels allocate nothing once they have run, and cold vector ones allocate a lot. */
        private void decodeUntilTheVectorKernelsRun() {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long allocated;
            decodeAsTheScalarKernelsDo();
            do {
                long before = threads.getCurrentThreadAllocatedBytes();
                decodeAsTheScalarKernelsDo();
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            } while (allocated < 1 << 22);
            System.out.println("rehearsing " + (rehearsing() != null));
        }

        private void decodeThroughTheChange() {
            for (Thread thread = decodeUntilAThreadRehearses(); thread.isAlive(); ) {
                decodeAsTheScalarKernelsDo();
            }
            decodeAsTheScalarKernelsDo();
        }

        private void decodeAsTheScalarKernelsDo() {
            Llrs llrs = Llrs.of(Frames.batch(code, FRAMES, 1, random));
            Decoder scalar = code.decoder("ascl:L=4,backend=scalar");
            Results expected = scalar.newResults(FRAMES);
            scalar.decode(llrs, 0, FRAMES, expected);
            for (int i = 0; i < 20; i++) {
                decoder.decode(llrs, 0, FRAMES, results);
                if (!Arrays.equals(results.payloads(), expected.payloads())) {
                    throw new AssertionError("the payloads differ");
                }
            }
        }

        private void warmUpAndDecode() {
            decoder.warmUp();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long allocated = 0;
            for (int call = -1; call < 40; call++) {
                Llrs llrs = Llrs.of(Frames.batch(code, FRAMES, call % 8 - 1, random));
                long before = threads.getCurrentThreadAllocatedBytes();
                decoder.decode(llrs, 0, call % 3 == 0 ? 1 : FRAMES, results);
                // The first call links this class's own references.
                allocated += call < 0 ? 0 : threads.getCurrentThreadAllocatedBytes() - before;
            }
            System.out.println("allocated " + allocated + " bytes");
        }
    }

    @BeforeEach
    void needsVectors() {
        assumeTrue(Backend.vectorBits() > 0, Backend.explanation());
    }

    @Test
    void aNewDecoderLeavesTheVectorKernelsAloneUnlessToldToStartOnThem() throws Exception {
        assertThat(run("small", "-Xlog:class+load")).doesNotContain(VECTOR_KERNEL);
        assertThat(run("small", "-Xlog:class+load", "-Dpolarlane.start=vector")).contains(VECTOR_KERNEL);
    }

    @Test
    void everyCallWorksBeforeTheChange() throws Exception {
        assertThat(run("calls", "-Xlog:class+load")).contains("done").doesNotContain(VECTOR_KERNEL);
    }

    @Test
    void theThreadThatWarmsTheKernelsDoesNotKeepAJvmAlive() throws Exception {
        assertThat(run("leaves", FREE_CORES)).contains("daemon true");
    }

    @Test
    @Tag("slow")
    void aLargeJobChangesToTheVectorKernelsAndKeepsItsBits() throws Exception {
        assertThat(run("changes", FREE_CORES, "-Xlog:class+load")).contains(VECTOR_KERNEL);
    }

    @Test
    @Tag("slow")
    void withoutAFreeCoreItChangesWithNoThreadInTheBackground() throws Exception {
        assertThat(run("alone", "-XX:ActiveProcessorCount=2", "-Xlog:class+load"))
                .contains(VECTOR_KERNEL, "rehearsing false");
    }

    @Test
    @Tag("slow")
    void afterWarmUpNoKernelIsColdAtAnyNoiseLevel() throws Exception {
        assertThat(run("warm")).contains("allocated 0 bytes");
    }

    private static String run(String job, String... options) throws Exception {
        List<String> all = new ArrayList<>(List.of("--add-modules", "jdk.incubator.vector"));
        all.addAll(List.of(options));
        ChildJvm child = ChildJvm.run(all, Job.class, job);
        assertThat(child.status()).as(child.output()).isZero();
        return child.output();
    }
}
