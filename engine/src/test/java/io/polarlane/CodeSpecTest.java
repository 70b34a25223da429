package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A code is a value. */
class CodeSpecTest {
    @Property(tries = 150, seed = "4")
    void anyCodeReadsBack(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        assertReadsBack(Digests.randomCode(random), random);
    }

    @Test
    void listedPositionsReadBack() {
        for (Code code : List.of(Code.nrBch(), Code.polar(2, 1).profile(RateProfile.hex("4")).build(),
                Code.pac(4, 2).profile(RateProfile.mask(new boolean[] {false, true, false, true})).build())) {
            assertReadsBack(code, new SplittableRandom(1));
        }
    }

    @Test
    void codesAreEqualByWhatTheyAre() {
        Code code = Code.parse("polar:N=8,K=4,profile=rm");
        assertThat(code).isEqualTo(Code.parse(" POLAR: n=8, k=4, profile=hex:17"))
                .isNotEqualTo(Code.parse("polar:N=8,K=4,profile=hex:0F"))
                .isNotEqualTo(Code.parse("polar:N=8,K=4,profile=rm,systematic=true"))
                .isNotEqualTo(Code.parse("pac:N=8,K=4,profile=rm"));
        assertThat(Code.nrDci(108, 40, 1)).isNotEqualTo(Code.nrDci(108, 40, 2));
    }

    /** The positions are those of the first release. */
    @Test
    void aMonteCarloProfileNeverChanges() {
        Code code = Code.pac(32, 12).profile(RateProfile.mc(2)).build();
        assertThat(code.spec()).isEqualTo("pac:N=32,K=12,profile=mc:2,positions=0003077F,poly=3211");
        assertReadsBack(code, new SplittableRandom(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ldpc:N=8                   | use polar, pac
        polar:N=8                  | needs the key K
        polar:N=8,K=4,rnti=1       | no key 'rnti'
        polar:N=8,K=x              | whole number
        polar:N=8,K=4,systematic=1 | use false, true
        nr-bch:E=3                 | an E from 56
        """)
    void badSpecsNameTheFix(String spec, String fix) {
        assertThatIllegalArgumentException().isThrownBy(() -> Code.parse(spec)).withMessageContaining(fix);
    }

    private static void assertReadsBack(Code code, SplittableRandom random) {
        Code read = Code.parse(code.spec());
        assertThat(read).isEqualTo(code).hasSameHashCodeAs(code).hasToString(code.toString());
        assertThat(read.spec()).isEqualTo(code.spec());
        byte[] payload = Frames.payload(code, random);
        assertThat(read.encode(payload)).isEqualTo(code.encode(payload));
    }
}
