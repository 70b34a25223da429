package io.polarlane.embed;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerTest {
    /** The next frames may be noise, and Ctrl-C is heard only between batches. */
    @ParameterizedTest
    @CsvSource(delimiter = ' ', value = {"fano 1", "stack 1", "pstack 1", "ascl:L=1024 32"})
    void easyFramesDoNotLeadToABatchThatCouldTakeLong(String spec, int most) {
        Code code = Code.polar(1024, 512).build();
        Worker worker = new Worker(code, code.decoder(DecoderOptions.parse(spec).withEbN0(3)
                .withBackend(Backend.SCALAR)));
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment llrs = arena.allocate(256L * code.length()).fill((byte) 20);
            MemorySegment payloads = arena.allocate(256L * code.payloadLength()).fill((byte) 1);
            worker.aim(llrs.address(), Llrs.Type.I8, 1, 0, payloads.address(), 0, Extras.NONE);
            for (int i = 0; i < 8; i++) {
                assertThat(worker.decode(0, worker.batch())).isBetween(1, most);
            }
            assertThat(payloads.asSlice(0, code.payloadLength()).toArray(ValueLayout.JAVA_BYTE)).containsOnly(0);
        }
    }
}
