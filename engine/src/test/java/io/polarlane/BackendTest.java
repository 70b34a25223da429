package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@EveryWidth
class BackendTest {
    @Test
    @Tag("slow")
    void bothBackendsGiveTheSameResultsOnAnyKindOfCode() {
        for (int seed = 0; seed < 40; seed++) {
            assertThat(Digests.line(Backend.VECTOR, seed)).isEqualTo(Digests.line(Backend.SCALAR, seed));
        }
    }

    @Test
    void bothBackendsGiveTheSamePayloadsInABatch() {
        SplittableRandom random = new SplittableRandom(11);
        for (int trial = 0; trial < 150; trial++) {
            int n = 1 << random.nextInt(5, 13);
            int k = random.nextInt(1, n - 10);
            Code.Builder builder = random.nextBoolean() ? Code.polar(n, k) : Code.pac(n, k);
            Code code = (random.nextBoolean() ? builder.crc(Crc.CRC11) : builder).build();
            float[] llrs = new float[3 * n];
            for (int frame = 0; frame < 3; frame++) {
                System.arraycopy(Frames.noisy(code, Frames.payload(code, random), 3, random), 0, llrs, frame * n, n);
            }
            byte[] scalar = new byte[3 * k];
            byte[] vector = new byte[3 * k];
            int failures = code.decoder("pscl:L=2,backend=scalar").decodeBatch(llrs, scalar, new boolean[3]);
            assertThat(code.decoder("pscl:L=2,backend=vector").decodeBatch(llrs, vector, new boolean[3]))
                    .isEqualTo(failures);
            assertThat(vector).as("%s", code).isEqualTo(scalar);
        }
    }
}
