package io.polarlane.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.RateProfile;
import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.fuzz.Typed;
import java.util.List;

/** The engine's parsers of CRCs, rate profiles and polynomials, through to a codeword. */
public final class CodePartsFuzzer {
    private CodePartsFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = Typed.text(input);
        Contract.check(() -> {
            Crc crc = Crc.parse(text);
            assertThat(Crc.parse(crc.toString())).isEqualTo(crc);
            encode(Code.polar(64, 4).crc(crc));
        });
        Contract.check(() -> encode(Code.pac(8, 4).polynomial(text)));
        Contract.check(() -> encode(Code.polar(8, 4).profile(RateProfile.hex(text))));
        Contract.check(() -> {
            RateProfile profile = RateProfile.parse(text);
            // A Monte Carlo design is too slow to run for every input.
            if (!profile.toString().startsWith("mc")) {
                encode(Code.polar(7, 4).profile(profile));
            }
        });
    }

    public static List<byte[]> seeds() {
        return Typed.seeds("24c", "0x1021/16", "3211", "17", "ga:2.5", "bec:0.35", "mc:2", "hex:1E", "rm", "pw", "5g");
    }

    public static List<String> words() {
        return List.of("0x", "/32", "ga:", "bec:", "hex:", "e-99", "-60");
    }

    private static void encode(Code.Builder builder) {
        Code code = builder.build();
        assertThat(code.encode(new byte[] {1, 0, 1, 1})).hasSize(code.length()).contains(1);
    }
}
