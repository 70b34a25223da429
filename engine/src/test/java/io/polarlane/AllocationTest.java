package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("every-width")
class AllocationTest {
    /** Vectors are objects until C2 has compiled their kernel. A kernel that boxes never gets to 0. */
    private static final int WARM_UP_PASSES = 4000;

    @Test
    void compiledDecodersAllocateNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        SplittableRandom random = new SplittableRandom(3);
        for (Code.Builder builder : List.of(Code.polar(512, 256), Code.pac(128, 64))) {
            Code code = builder.crc(Crc.CRC6).build();
            List<float[]> frames = new ArrayList<>();
            for (int i = 0; i < 100; i++) {
                frames.add(Frames.noisy(code, Frames.payload(code, random), 1.5, random));
            }
            byte[] payload = new byte[code.payloadLength()];
            for (String spec : List.of("sc", "scl:L=8", "scl:L=48", "pscl:L=32", "pscl:L=8,mt=-12nats", "ascl:L=32")) {
                Decoder decoder = code.decoder(spec);
                long allocated = -1;
                for (int pass = 0; pass < WARM_UP_PASSES && allocated != 0; pass++) {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    for (int i = 0; i < frames.size(); i++) {
                        decoder.decode(frames.get(i), payload);
                    }
                    allocated = threads.getCurrentThreadAllocatedBytes() - before;
                }
                assertThat(allocated).as("bytes for 100 frames of %s, %s", code, spec).isZero();
            }
        }
    }
}
