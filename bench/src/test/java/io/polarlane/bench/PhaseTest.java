package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.Code;
import io.polarlane.Decoder;
import java.lang.reflect.Method;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        decoder.x.CompactKernel/0x0000000037169c00.run decoder.x.LaneWalker.run | COMPACTION
        decoder.x.BisectionKernel+0x00007f.12345.run decoder.x.ChooseKernel.run | SELECTION
        decoder.x.ScalarFork.mark decoder.x.ScalarFork.select decoder.x.ScalarFork.choose | SELECTION
        decoder.x.ScalarFork.mark decoder.x.ScalarFork.choose | THRESHOLDS
        decoder.x.ListRankKernels$KeepBest.run | SELECTION
        decoder.x.ByteSwapKernel.run decoder.x.FrameLoader.load pipeline.LaneFeeder.load | INPUT
        decoder.x.SplitNode.run pipeline.Cascade.run | F_AND_G
        code.Bits.transform pipeline.Answer.pick | OUTPUT
        pipeline.FrameDecoder.decode | OTHER
        """)
    void theInnermostKnownMethodDecides(String stack, Phase phase) {
        assertThat(Phase.of(Stream.of(stack.split(" ")).map(name -> "io.polarlane.internal." + name).toList()))
                .isEqualTo(phase);
    }

    /** A class that is renamed would otherwise lose its time to another phase, without a sign. */
    @Test
    void everyPlaceIsInTheEngine() throws Exception {
        Path engine = Path.of(Code.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (FileSystem jar = Files.isDirectory(engine) ? null : FileSystems.newFileSystem(engine);
                Stream<Path> files = Files.walk(jar == null ? engine : jar.getPath("/"))) {
            List<String> classes = files.map(file -> file.toString().replaceAll("[/\\\\]", "."))
                    .filter(name -> name.contains("io.polarlane.internal.") && name.endsWith(".class"))
                    .map(name -> name.substring(name.lastIndexOf("io.polarlane."), name.lastIndexOf('.'))).toList();
            for (String place : Arrays.stream(Phase.values()).flatMap(phase -> phase.places.stream()).toList()) {
                String[] parts = place.split("\\.");
                List<String> found = classes.stream().filter(name -> name.endsWith("." + parts[0])).toList();
                assertThat(found).as(place).hasSize(1);
                if (parts.length > 1) {
                    assertThat(Class.forName(found.getFirst()).getDeclaredMethods()).extracting(Method::getName)
                            .contains(parts[1]);
                }
            }
        }
    }

    @Test
    void aSortedListIsSeenToSelect() {
        Decoder decoder = Code.pac(128, 64).build().decoder("scl:L=32,select=sort,backend=scalar");
        SplittableRandom random = new SplittableRandom(1);
        float[] llrs = new float[128];
        Map<String, Double> shares = PhaseSampler.shares(() -> {
            for (int frame = 0; frame < 2000; frame++) {
                llrs[frame % llrs.length] = (float) random.nextGaussian();
                decoder.decode(llrs);
            }
        });
        assertThat(shares.values().stream().mapToDouble(Double::doubleValue).sum()).isCloseTo(1, within(1e-9));
        assertThat(shares.get("selection")).isPositive();
        assertThat(shares.get("f_and_g")).isPositive();
    }
}
