package io.polarlane.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import io.polarlane.Results;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Row;
import io.polarlane.bench.Simulation;
import io.polarlane.bench.StopRule;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The engine's {@code native} family, against plug-ins that are built with {@code polarlane.h}. */
class NativePluginTest {
    private static final Code CODE = Code.polar(8, 4).build();
    private static final float[] FRAME = {-1, 1, -1, -1, 1, 1, 1, 1};

    @TempDir
    private static Path folder;
    private static String probe;

    @BeforeAll
    static void buildTheProbe() throws IOException, InterruptedException {
        CCompiler.requireFor("decoders in shared libraries");
        probe = probe("probe.so");
    }

    private static String probe(String file, String... flags) throws IOException, InterruptedException {
        return "native:lib=" + CCompiler.build(folder.resolve(file), Stream.concat(Stream.of(flags),
                Stream.of("-shared", "-fPIC", "src/test/c/probe_plugin.c")).toArray(String[]::new));
    }

    @Test
    void theExampleLosesTheFramesThatScLoses() throws IOException, InterruptedException {
        String example = "native:lib="
                + CCompiler.build(folder.resolve("sc.so"), "-shared", "-fPIC", "../examples/c/plain_sc.c");
        List<Row> rows = Simulation.of(Code.parse("polar:N=256,K=128,profile=ga:2"),
                List.of("sc:backend=scalar", example + ",name=mine"), 1).stop(StopRule.frames(2000))
                .run(List.of(Channel.awgn(2)));

        Row mine = rows.getLast();
        assertThat(mine.get("decoder")).isEqualTo("mine");
        assertThat(((Number) mine.get("frame_errors")).longValue()).isGreaterThan(200);
        // sc rounds its LLRs, which turns a few close calls.
        assertThat(((Number) mine.get("extra_errors")).longValue()).isLessThan(12);
        assertThat(((Number) mine.get("spared_errors")).longValue()).isLessThan(12);
        for (String other : List.of("pac:N=64,K=32", "polar:N=64,K=32,crc=6", "polar:N=60,K=32", "nr-uci:E=64,K=20",
                "polar:N=64,K=32,systematic=true", "polar:N=64,K=32,reversed=true")) {
            assertThatIllegalArgumentException().as(other).isThrownBy(() -> Code.parse(other).decoder(example))
                    .withMessageContaining("refuses this code");
        }
    }

    @Test
    void everyTypeAndOffsetArrivesWholeAndAligned() {
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            int n = 2 + random.nextInt(70);
            Code code = Code.polar(n, 1 + random.nextInt(n)).build();
            int frames = 1 + random.nextInt(20);
            int first = random.nextInt(frames);
            byte[] bytes = new byte[frames * n];
            random.nextBytes(bytes);
            short[] shorts = new short[bytes.length];
            float[] floats = new float[bytes.length];
            for (int i = 0; i < bytes.length; i++) {
                shorts[i] = bytes[i];
                floats[i] = bytes[i];
            }
            Decoder decoder = code.decoder(probe);
            Results results = decoder.newResults(frames);
            for (Llrs llrs : List.of(Llrs.of(floats), Llrs.of(shorts, 1 / 16f), Llrs.of(bytes, 1 / 4f),
                    Llrs.of(bytes, 3))) {
                decoder.decode(llrs, first, frames - first, results);
                for (int frame = first; frame < frames; frame++) {
                    byte[] expected = new byte[code.payloadLength()];
                    for (int i = 0; i < expected.length; i++) {
                        expected[i] = (byte) (bytes[frame * n + i] < 0 ? 1 : 0);
                    }
                    assertThat(results.payload(frame - first)).isEqualTo(expected);
                    assertThat(results.passed(frame - first)).isEqualTo(bytes[frame * n + n - 1] >= 0);
                }
            }
        }
    }

    @Test
    void itIsToldTheCodeAndIsClosedWithItsDecoder() throws IOException, InterruptedException {
        Code code = Code.parse("polar:N=7,K=3,profile=hex:16");
        Path log = folder.resolve("a, b.log");
        Decoder decoder = code.decoder(probe + ",options=\"log:" + log + "\"");
        Results results = decoder.newResults(3);
        decoder.decode(Llrs.of(new float[7]), 0, 1, results);
        decoder.decode(Llrs.of(new short[14], 1 / 16f), 0, 2, results);
        decoder.decode(Llrs.of(new byte[21], 1 / 4f), 0, 3, results);
        decoder.decode(Llrs.of(new byte[21], 1), 0, 3, results);

        decoder = null;
        for (int tries = 0; tries < 500 && Files.readAllLines(log).size() < 2; tries++) {
            System.gc();
            Thread.sleep(10);
        }
        assertThat(Files.readAllLines(log))
                .containsExactly("open 7 3 8 00010110 " + code.spec(), "close f32=4 i16=2 i8=3");
    }

    @Test
    void aWarmCallAllocatesNothing() {
        Decoder decoder = CODE.decoder(probe);
        Results results = decoder.newResults(1);
        Llrs llrs = Llrs.of(Arena.ofAuto().allocate(8 * Float.BYTES, 64), Llrs.Type.F32, 1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = -1;
        for (int round = 0; round < 2000 && allocated != 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int call = 0; call < 10_000; call++) {
                decoder.decode(llrs, 0, 1, results);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
    }

    @Test
    void aNewBuildServesNewSpecsAndLeavesEarlierOnesAlone() throws Exception {
        String spec = probe("rebuilt.so");
        DecoderOptions earlier = DecoderOptions.parse(spec);
        DecoderOptions inForce = CODE.decoder(earlier).options();
        assertThat(inForce.get("sha256")).hasValue(HexFormat.of().formatHex(
                MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(folder.resolve("rebuilt.so")))));

        probe("rebuilt.so", "-DFLIP=1");
        assertThat(CODE.decoder(spec).decode(FRAME)).containsExactly(0, 1, 0, 0);
        assertThat(CODE.decoder(spec).options()).isNotEqualTo(inForce);
        assertThat(CODE.decoder(earlier).decode(FRAME)).containsExactly(1, 0, 1, 1);
        assertThat(CODE.decoder(earlier).options()).isEqualTo(inForce);
        assertRefused(inForce.toString(), "rebuilt.so is another build");
    }

    @Test
    void aMessageNamesWhatIsWrong() throws IOException, InterruptedException {
        assertRefused("native", "native:lib=");
        assertRefused("native:lib=" + folder.resolve("absent.so"), "there is no file", "absent.so");
        assertRefused("native:lib=" + Files.writeString(folder.resolve("text.so"), "int x;"), "text.so cannot be");
        assertRefused(probe("open.so", "-DNO_CLOSE"), "open.so does not export polarlane_plugin_close");
        assertRefused(probe + ",options=refuse", "polarlane_plugin_open", "probe.so", "'refuse'");
        assertRefused(probe + ",options=fail:-7", "polarlane_plugin_decode", "probe.so", "error code -7");
        assertRefused(probe + ",name=", "cannot name");
        assertRefused(probe + ",sha256=12", "64 hex digits");
    }

    /** macOS refuses to link such a library. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aFunctionThatIsNowhereIsNamedBeforeItIsCalled() throws IOException, InterruptedException {
        assertRefused(probe("unlinked.so", "-DUNLINKED"), "unlinked.so cannot be loaded", "function_from_nowhere");
    }

    private static void assertRefused(String spec, String... words) {
        assertThatIllegalArgumentException().isThrownBy(() -> CODE.decoder(spec).decode(FRAME))
                .withMessageContainingAll(words);
    }
}
