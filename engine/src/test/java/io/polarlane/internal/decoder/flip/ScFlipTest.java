package io.polarlane.internal.decoder.flip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.Frames;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ScFlipTest {
    @Test
    void sixteenFlipsRemoveMoreThanHalfOfTheErrors() {
        Code code = Code.polar(512, 256).crc(Crc.CRC16).build();
        Decoder sc = code.decoder("sc");
        Decoder none = code.decoder("scflip:flips=0");
        Decoder flipping = code.decoder("scflip:flips=16");
        SplittableRandom random = new SplittableRandom(1);
        int lostBySc = 0;
        int stillLost = 0;
        for (int frame = 0; frame < 2000; frame++) {
            byte[] sent = Frames.payload(code, random);
            float[] llrs = Frames.noisy(code, sent, 2.5, random);
            boolean scLoses = !Arrays.equals(sc.decode(llrs), sent);
            lostBySc += scLoses ? 1 : 0;
            stillLost += Arrays.equals(flipping.decode(llrs), sent) ? 0 : 1;
            assertThat(scLoses || Arrays.equals(none.decode(llrs), sent)).isTrue();
        }
        assertThat(lostBySc).isGreaterThan(100);
        assertThat(stillLost).isPositive().isLessThan(lostBySc / 2);
    }

    @Test
    void itNeedsACrc() {
        assertThatIllegalArgumentException().isThrownBy(() -> Code.polar(64, 32).build().decoder("scflip"))
                .withMessageContaining("needs a CRC");
    }
}
