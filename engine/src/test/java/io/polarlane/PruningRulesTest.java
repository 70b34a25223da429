package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PruningRulesTest {
    private static final Code CODE = Code.pac(128, 64).build();

    private record Tally(int errors, long fgOps) {}

    private static Tally run(DecoderOptions options, int frames) {
        Decoder decoder = CODE.decoder(options.withEbN0(2));
        SplittableRandom random = new SplittableRandom(1);
        int errors = 0;
        long fgOps = 0;
        for (int i = 0; i < frames; i++) {
            byte[] payload = Frames.payload(CODE, random);
            errors += Arrays.equals(decoder.decode(Frames.noisy(CODE, payload, 2, random)), payload) ? 0 : 1;
            fgOps += decoder.fgOps();
        }
        return new Tally(errors, fgOps);
    }

    @ParameterizedTest
    @ValueSource(strings = {"drift", "ledger"})
    @Tag("slow")
    void aWideMarginChangesNothingAndNoMarginLosesFrames(String rule) {
        Tally unpruned = run(DecoderOptions.parse("scl:L=8,arith=exact"), 600);
        assertThat(run(DecoderOptions.parse("pscl:L=8," + rule + "=1e4"), 600)).isEqualTo(unpruned);
        Tally tight = run(DecoderOptions.parse("pscl:L=8," + rule + "=0"), 600);
        assertThat(tight.errors).isGreaterThan(unpruned.errors * 3 / 2);
        assertThat(tight.fgOps).isLessThan(unpruned.fgOps / 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        scl:L=2           | pruned by the sort
        pscl:mt=-5        | pruned by mt
        pscl:gap=5        | pruned by gap
        pscl:drift=9      | pruned by drift
        pscl:L=2,ledger=1 | pruned by ledger
        pstack            | pruned by mt
        fano              | back
        """)
    void aTraceSaysWhatWasDiscardedAndChangesNoResult(String spec, String remark) {
        List<String> lines = new ArrayList<>();
        DecoderOptions options = DecoderOptions.parse(spec);
        assertThat(run(options.withTrace(lines::add), 5))
                .isEqualTo(run(options.withArithmetic(DecoderOptions.Arithmetic.EXACT), 5));
        assertThat(lines).anyMatch(line -> line.contains(remark));
    }

    @Test
    void aListsTraceShowsEachStepsPathsBestFirst() {
        List<String> lines = new ArrayList<>();
        Code.polar(2, 1).build().decoder(DecoderOptions.scl(2).withTrace(lines::add)).decode(new float[] {-3, -4});
        assertThat(lines).map(line -> line.replaceAll(" +", " ")).containsExactly(
                "step 1: position 0 (frozen)", " 0 0.91 bit metric 0.91",
                "step 2: position 1 (data)", " 01 1.90 bit metric 1.00", " 00 -8.20 bit metric -9.10");
    }

    @Test
    void aTraceTooBigToReadIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Code.polar(256, 128).build().decoder(DecoderOptions.sc().withTrace(_ -> {})))
                .withMessageContaining("N up to 128");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stack", "pstack:mt=-20", "fano", "pscl:drift=20", "pscl:ledger=9", "pscl:mt=dynamic"})
    void aMissingChannelIsNamed(String spec) {
        assertThat(DecoderOptions.parse(spec).needsEbN0()).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> CODE.decoder(spec))
                .withMessageContainingAll("--ebn0", "withEbN0");
    }
}
