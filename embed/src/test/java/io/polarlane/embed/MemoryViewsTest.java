package io.polarlane.embed;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MemoryViewsTest {
    @Test
    void everyAddressStartsAFrameAndKeepsItsView() {
        Code code = Code.polar(12, 7).build();
        Decoder decoder = code.decoder("sc:backend=scalar");
        Results results = decoder.newResults(1);
        MemoryViews views = new MemoryViews(code.length());
        Random random = new Random(1);
        float[] frame = new float[code.length()];
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocate(1000);
            for (int offset = 0; offset < 200; offset++) {
                for (int i = 0; i < frame.length; i++) {
                    frame[i] = (float) random.nextGaussian();
                }
                MemorySegment.copy(frame, 0, memory, JAVA_FLOAT_UNALIGNED, offset, frame.length);
                long address = memory.address() + offset;
                Llrs view = views.around(address, Llrs.Type.F32, 1);
                decoder.decode(view, views.frameAt(address, Llrs.Type.F32), 1, results);

                assertThat(results.payload(0)).isEqualTo(decoder.decode(frame));
                assertThat(views.around(address + 3 * 48, Llrs.Type.F32, 1)).isSameAs(view);
                assertThat(views.around(address, Llrs.Type.F32, -1)).isNotSameAs(view);
            }
        }
    }
}
