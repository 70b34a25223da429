package io.polarlane.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.Code;
import io.polarlane.cli.options.CodeOptions;
import java.io.IOException;
import java.util.Random;
import picocli.CommandLine;

/** What the readers of whole codes promise. */
final class CodeFile {
    private CodeFile() {}

    /** The file after an option is refused clearly, or gives a code that holds. */
    static void check(String option, String name, byte[] content) throws IOException {
        CodeOptions options =
                CommandLine.populateCommand(new CodeOptions(), option, Scratch.file(name, content).toString());
        Contract.check(() -> roundTrip(options.code(null)));
    }

    /** A code that is accepted reads back from its spec, and decodes its own codeword. */
    static void roundTrip(Code code) {
        assertThat(Code.parse(code.spec())).isEqualTo(code);
        byte[] payload = new byte[code.payloadLength()];
        Random random = new Random(1);
        for (int i = 0; i < payload.length; i++) {
            payload[i] = (byte) random.nextInt(2);
        }
        byte[] codeword = code.encode(payload);
        float[] llrs = new float[codeword.length];
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = 8 - 16 * codeword[i];
        }
        // A subcode may puncture all that a data bit's own channel knows, so that only later bits settle it.
        int list = code.spec().contains(",punctured=") ? 1 << Math.min(payload.length, 8) : 1;
        assertThat(code.decoder("scl:backend=scalar,L=" + list).decode(llrs)).as(code.spec()).isEqualTo(payload);
    }
}
