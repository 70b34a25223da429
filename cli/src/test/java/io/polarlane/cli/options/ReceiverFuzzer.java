package io.polarlane.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.polarlane.BlindSearch;
import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import io.polarlane.Pdcch;
import io.polarlane.SearchSpace;
import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.fuzz.Typed;
import java.nio.ByteBuffer;
import java.util.List;

/** The specs of 5G's channels and lists of RNTIs, and the same bytes as a slot's LLRs. */
public final class ReceiverFuzzer {
    private static final SearchSpace SPACE = SearchSpace.all(2);
    private static final BlindSearch SEARCH =
            BlindSearch.of(SPACE, Pdcch.anyRnti(), DecoderOptions.parse("scl:L=4,backend=scalar"), 8, 100);

    private ReceiverFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = Typed.text(input);
        Contract.check(() -> assertReadsBack(Code.parse("nr-" + text)));
        Contract.check(() -> assertReadsBack(Code.nrDci(108, 39, Pdcch.parse(text))));
        float[] slot = new float[SPACE.length()];
        ByteBuffer values = ByteBuffer.wrap(input);
        for (int i = 0; i < slot.length && input.length >= Float.BYTES; i++) {
            slot[i] = values.getFloat(i % (input.length - Float.BYTES + 1));
        }
        Contract.check(() -> assertThat(SEARCH.search(Llrs.of(slot), 0, 0)).isBetween(0, SPACE.cces()));
    }

    public static List<byte[]> seeds() {
        return Typed.seeds("pbch:cell-id=967,lmax=64,ssb-index=9", "uci:E=24,K=2,qm=6", "0x4601, 65535", "any",
                "uci:E=32,K=4,false-alarms=0.01", "bch:E=124,K=30",
                "dci:E=108,K=8,rnti=1+2,scrambling-id=5,scrambling-rnti=1", "dci:E=216,K=9,rnti=any,false-alarms=1e-4");
    }

    public static List<String> words() {
        return List.of("+", ",", "0x", "any", "-1", "65536", "e-30", "rnti=", ",ssb-index=");
    }

    private static void assertReadsBack(Code code) {
        assertThatCode(() -> assertThat(Code.parse(code.spec())).isEqualTo(code)).doesNotThrowAnyException();
        assertThat(code.encode(new byte[code.payloadLength()])).hasSize(code.length());
    }
}
