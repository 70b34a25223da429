package io.polarlane.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.polarlane.Backend;
import io.polarlane.ChildJvm;
import io.polarlane.EveryWidth;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class KernelCheckTest {
    /** C2 takes a kernel after 5,000 calls, or several times that while it is busy. */
    private static final int CALLS = 200_000;

    @Test
    @EveryWidth
    void compiledKernelsAllocateNothingAndGiveTheScalarResults() throws Exception {
        assertPassed(check(Backend.vectorBits(), CALLS));
    }

    /**
     * In a busy JVM a method may be inlined before it has a type profile, and a kernel that needs one then boxes for
     * good. Here our methods are compiled before they have one, and the JDK's have none or their usual ones.
     */
    @ParameterizedTest
    @ValueSource(strings = {"-XX:TypeProfileWidth=0", "-XX:TypeProfileWidth=2"})
    void kernelsNeedNoTypeProfile(String profiles) throws Exception {
        assertPassed(check(Backend.vectorBits(), 2000, profiles, "-Xbatch",
                "-XX:-TieredCompilation", "-XX:CompileCommand=CompileThresholdScaling,io.polarlane.*::*,0.02"));
    }

    @Test
    void kernelsThatAreNotCompiledFailTheCheck() throws Exception {
        ChildJvm child = check(Backend.vectorBits(), 1);
        assertThat(child.status()).isNotZero();
        assertThat(child.output()).contains("still allocates");
    }

    private static void assertPassed(ChildJvm child) {
        assertThat(child.status()).as(child.output()).isZero();
        assertThat(child.output()).contains(Workload.ALL.stream().map(KernelCheck::scalarLine).toList());
    }

    /** The child has this JVM's instruction set. */
    private static ChildJvm check(int bits, int calls, String... moreOptions) throws Exception {
        assumeTrue(bits > 0, Backend.explanation());
        List<String> options = new ArrayList<>(List.of("--add-modules", "jdk.incubator.vector"));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-XX:")).forEach(options::add);
        options.add("-XX:MaxVectorSize=" + bits / Byte.SIZE);
        options.addAll(List.of(moreOptions));
        return ChildJvm.run(options, KernelCheck.class, String.valueOf(bits), String.valueOf(calls));
    }
}
