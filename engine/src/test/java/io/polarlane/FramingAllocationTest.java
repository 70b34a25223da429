package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The stages around the tree decoder. The scalar kernels need no long warm-up, so they stand in for it. */
class FramingAllocationTest {
    private static final int WARM_UP_PASSES = 50;

    static List<Code> codes() {
        return List.of(Code.nrDci(432, 40, 0x4601), Code.nrBch(), Code.nrUci(100, 14), Code.nrUci(1201, 401),
                Code.nrPbch(1, 8), Code.nrDci(432, 8, Pdcch.anyRnti()), Code.nrUci(40, 11),
                Code.pac(100, 50).build(), Code.pac(100, 50).shortenedByBitReversal().systematic().build(),
                Code.polar(6, 2).frozenValues(new byte[] {1, 0, 1, 1, 0, 1}).build(),
                Code.polar(300, 100).systematic().bitReversed().build(), Code.nrUci(40, 5, 2, 0.01));
    }

    @ParameterizedTest
    @MethodSource("codes")
    void encodingAndDecodingAllocateNothing(Code code) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        SplittableRandom random = new SplittableRandom(1);
        byte[] payload = Frames.payload(code, random);
        float[] llrs = Frames.noisy(code, payload, 2, random);
        byte[] codeword = new byte[code.length()];
        Encoder encoder = code.encoder();
        Decoder decoder = code.decoder("pscl:L=8,backend=scalar");
        long allocated = -1;
        for (int pass = 0; pass < WARM_UP_PASSES && allocated != 0; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            encoder.encode(payload, codeword);
            decoder.decode(llrs, payload);
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
    }
}
