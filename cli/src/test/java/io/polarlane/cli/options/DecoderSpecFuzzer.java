package io.polarlane.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.fuzz.Typed;
import java.util.List;

/** Decoder specs and their thresholds, through to a decoded frame. */
public final class DecoderSpecFuzzer {
    private static final Code CODE = Code.pac(16, 4).crc(Crc.CRC6).build();
    private static final float[] LLRS = {4, 3, -1, 5, 2, 6, 0, 3, 4, -0.5f, 7, 2, 3, 5, 1, 4};

    private DecoderSpecFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Contract.check(() -> {
            DecoderOptions options = DecoderOptions.parse(Typed.text(input));
            assertReadsBack(options);
            Decoder decoder = CODE.decoder(options.withBackend(Backend.SCALAR).withEbN0(3));
            assertReadsBack(decoder.options());
            assertThat(decoder.decode(LLRS)).hasSize(CODE.payloadLength());
        });
    }

    public static List<byte[]> seeds() {
        return Typed.seeds("sc", "scl:L=4,arith=exact", "pscl:L=8,mt=-5nats,gap=12", "pscl:drift=9,ledger=9bits",
                "ascl:L=32,backend=scalar", "stack:limit=1e3", "pstack:mt=dynamic", "fano:delta=0.5");
    }

    public static List<String> words() {
        return List.of("L=", "mt=", "gap=", "limit=", "delta=", "nats", "dynamic", "e-30", "e99", ",", "4096");
    }

    private static void assertReadsBack(DecoderOptions options) {
        String spec = options.toString();
        assertThatCode(() -> assertThat(DecoderOptions.parse(spec)).hasToString(spec)).doesNotThrowAnyException();
    }
}
