package io.polarlane.internal.simd.backend;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.Backend;
import io.polarlane.ChildJvm;
import io.polarlane.Code;
import io.polarlane.internal.simd.KernelCoverage;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelChoiceTest {
    /** Decodes with the back end that is named, and prints what both stand for. */
    static final class Probe {
        public static void main(String[] arguments) {
            Code.polar(32, 16).build().decoder("scl:L=2,backend=" + arguments[0]).decode(new float[32]);
            System.out.println("auto=" + (Backend.AUTO.bits() > 0) + " forced=" + (Backend.VECTOR.bits() > 0) + " "
                    + Backend.explanation());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -XX:+UseSerialGC                                           | true  | the Vector API is loaded
        -XX:-TieredCompilation -XX:TieredStopAtLevel=3             | true  | the Vector API is loaded
        -XX:TieredStopAtLevel=3                                    | false | the C2 compiler is off
        -XX:CompilationMode=quick-only                             | false | the C2 compiler is off
        -Xint                                                      | false | the C2 compiler is off
        -XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport  | false | C2's support for vectors is off
        --limit-modules jdk.incubator.vector                       | false | whether the C2 compiler is on cannot be
        """)
    @Tag("slow")
    void autoTakesVectorsOnlyWithC2AndTheyCanAlwaysBeForced(String options, boolean auto, String reason)
            throws Exception {
        ChildJvm child = ChildJvm.run(
                List.of(("--add-modules jdk.incubator.vector " + options).split(" ")), Probe.class, "vector");
        assertThat(child.output()).contains("auto=" + auto + " forced=true " + reason);
    }

    @Test
    void saysHowToTurnOnAnAvx512ThatTheJvmLeavesOff() {
        assertThat(KernelChoice.widthReason(256, "flags\t: avx2 avx512f avx512dq avx512cd avx512bw avx512vl pku"))
                .contains("the CPU has AVX-512", "-XX:UseAVX=3").doesNotContain("this CPU and JVM");
        assertThat(KernelChoice.widthReason(256, "flags\t: avx2 avx512f avx512pf avx512er avx512cd"))
                .endsWith("256 bits is the widest that this CPU and JVM offer");
    }

    @Test
    void forcingVectorsWithoutTheirModuleSaysHowToLoadIt() throws Exception {
        ChildJvm child = ChildJvm.run(List.of(), Probe.class, "vector");
        assertThat(child.status()).isNotZero();
        assertThat(child.output()).contains("cannot run", "--add-modules jdk.incubator.vector");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Eclipse OpenJ9 VM         | amd64    | UseAVX            | 2    | this is Eclipse OpenJ9 VM
        OpenJDK 64-Bit Zero VM    | amd64    | UseAVX            | 2    | this is OpenJDK 64-Bit Zero VM
        OpenJDK 64-Bit Server VM  | riscv64  | UseCompiler       | true | this is riscv64
        OpenJDK 64-Bit Server VM  | amd64    | UseJVMCICompiler  | true | another compiler
        OpenJDK 64-Bit Server VM  | amd64    | UseAVX            | 0    | only with AVX
        """)
    void otherJvmsAndCpusAreNotTrusted(String name, String arch, String flag, String value, String reason) {
        assertThat(new Jvm(name, "mixed mode", arch, Map.of(flag, value)).obstacleToVectors().orElseThrow())
                .contains(reason);
    }

    @Test
    void everyKernelIsCheckedAndLinksOnThisJdk() throws Exception {
        assertThat(VectorLinkage.kernelClasses()).map(name -> name.replace('/', '.'))
                .containsAll(KernelCoverage.kernelClasses());
        assertThat(VectorLinkage.firstMissing()).isEmpty();
    }

    /** A kernel that the launcher's patterns miss would warm up slowly, without any other sign. */
    @Test
    void theLauncherHastensEveryKernel() throws Exception {
        List<String> prefixes = Pattern.compile("CompileThresholdScaling,(io\\.polarlane[^*]*)\\*::")
                .matcher(Files.readString(Path.of("../dist/launcher/jvm.args")))
                .results().map(match -> match.group(1)).toList();
        Set<String> kernels = KernelCoverage.kernelClasses();
        assertThat(kernels).allMatch(name -> prefixes.stream().anyMatch(name::startsWith));
        assertThat(prefixes).isNotEmpty().allMatch(prefix -> kernels.stream().anyMatch(k -> k.startsWith(prefix)));
    }

    @ParameterizedTest
    @CsvSource({"ShortVector,gone", "ShortVector,abs", "Gone,abs"})
    void aMethodThatIsGoneOrHasAnotherTypeIsNamed(String owner, String method) {
        byte[] caller = ClassFile.of().build(ClassDesc.of("Caller"), builder -> builder.constantPool().methodRefEntry(
                ClassDesc.of("jdk.incubator.vector." + owner), method, MethodTypeDesc.of(ConstantDescs.CD_int)));
        assertThat(VectorLinkage.firstMissing(ClassFile.of().parse(caller))).contains(owner + "." + method);
    }
}
