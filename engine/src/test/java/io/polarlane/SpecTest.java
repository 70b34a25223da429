package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.DecoderOptions.Algorithm;
import io.polarlane.DecoderOptions.Arithmetic;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text forms of decoders, CRCs and rate profiles, and the typed options that they stand for. */
class SpecTest {
    @ParameterizedTest
    @ValueSource(strings = {"sc", "sc:backend=scalar", "scl:L=1", "scl:L=4096,arith=exact,backend=vector",
        "ascl:L=32,mt=0,gap=0", "stack:limit=1", "stack:limit=500000000", "pstack:mt=dynamic",
        "pstack:mt=-20,arith=exact", "fano:delta=1.5nats,limit=999", "pscl:L=8,mt=-1e-50,gap=1e+300nats",
        "pscl:L=4,mt=dynamic,gap=9,drift=20,ledger=8nats,arith=exact"})
    void decoderSpecsReadBack(String spec) {
        assertThat(DecoderOptions.parse(spec)).hasToString(spec);
    }

    @Property(tries = 300, seed = "9")
    void anyThresholdReadsBack(@ForAll long bits, @ForAll boolean nats) {
        double value = Math.abs(Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L));
        Assume.that(Double.isFinite(value));
        Threshold gap = nats ? Threshold.nats(value) : Threshold.bits(value);
        assertThat(DecoderOptions.parse(DecoderOptions.pscl(2).withGap(gap).toString()).gap()).contains(gap);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        SCL                        | scl:L=8
        pstack                     | pstack:mt=dynamic
        ' pscl: l = 4 , MT=-5NAT ' | pscl:L=4,mt=-5nats
        pscl:gap=+.5bits,mt=-0     | pscl:L=8,mt=0,gap=0.5
        fano:limit=1e5,arith=fast  | fano:limit=100000
        pscl:drift=9               | pscl:L=8,drift=9,arith=exact
        """)
    void looseSpellingsMeanTheSameDecoder(String typed, String proper) {
        assertThat(DecoderOptions.parse(typed)).hasToString(proper)
                .isEqualTo(DecoderOptions.parse(proper)).hasSameHashCodeAs(DecoderOptions.parse(proper))
                .isNotEqualTo(DecoderOptions.sc());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        bp                      | use sc, scl, pscl
        :L=8                    | unknown decoder ''
        scl:8                   | key=value
        scl:=8                  | no key ''
        scl:L=2,l=4             | L twice
        scl:L=two               | as in L=8
        scl:L=0                 | use 1 to 4096
        scl:L=4097              | use 1 to 4096
        scl:gap=9               | backend, or use pscl
        stack:mt=-20            | or use pstack
        sc:arith=slow           | use fast, exact
        pscl:mt=5               | as in mt=-5
        pscl:mt=x               | mt=-12 (bits) or mt=-12nats
        pscl:gap=x              | gap=12 (bits) or gap=12nats
        pscl:gap=1e999          | must be finite
        pscl:gap=-1             | gap=-1 is negative
        pscl:drift=-1           | drift=-1 is negative
        pscl:ledger=-1          | ledger=-1 is negative
        pscl:drift=9,arith=fast | leave out arith=fast
        fano:delta=0            | delta=2
        stack:limit=0           | 500000000
        stack:limit=1e30        | 500000000
        stack:limit=99.5        | whole number
        """)
    void badSpecsNameTheFix(String spec, String fix) {
        assertRefused(() -> DecoderOptions.parse(spec), fix);
    }

    @Test
    void typedOptionsAreThoseOfTheSpec() {
        DecoderOptions options = DecoderOptions.pscl(4).withDynamicMt().withMt(Threshold.bits(-3))
                .withLedger(Threshold.nats(2)).withBackend(Backend.SCALAR);
        assertThat(options).isEqualTo(DecoderOptions.parse("pscl:L=4,mt=-3,ledger=2nats,backend=scalar"));
        assertThat(options.arithmetic()).isEqualTo(Arithmetic.EXACT);
        assertThat(DecoderOptions.ascl(16).algorithm()).isEqualTo(Algorithm.ASCL);
        assertThat(DecoderOptions.scl(16)).hasToString("scl:L=16");
        assertThat(DecoderOptions.pscl(16).needsEbN0()).isFalse();
    }

    @Test
    void aSettingThatTheAlgorithmLacksIsRefused() {
        DecoderOptions scl = DecoderOptions.scl(8);
        Threshold one = Threshold.bits(1);
        assertRefused(() -> scl.withMt(Threshold.bits(-1)), "no key 'mt'");
        assertRefused(scl::withDynamicMt, "no key 'mt'");
        assertRefused(() -> scl.withGap(one), "no key 'gap'");
        assertRefused(() -> scl.withDelta(one), "no key 'delta'");
        assertRefused(() -> scl.withLimit(1000), "no key 'limit'");
    }

    @Test
    void thresholdsConvertButKeepTheirUnit() {
        assertThat(Threshold.nats(-5).inBits()).isCloseTo(-7.2135, within(1e-4));
        assertThat(Threshold.bits(-10).inNats()).isCloseTo(-6.9315, within(1e-4));
        assertThat(Threshold.bits(-0.0)).isEqualTo(Threshold.bits(0)).hasSameHashCodeAs(Threshold.bits(0));
        assertThat(Threshold.bits(1)).isNotEqualTo(Threshold.nats(1)).isNotEqualTo(Threshold.bits(2));
    }

    @ParameterizedTest
    @CsvSource({"6,0x21/6", "11,0x621/11", "16,0x1021/16", "' 24C',0xB2B117/24", "32,0x4C11DB7/32", "0x1/1,0x1/1",
        "0xffffffff/32,0xFFFFFFFF/32"})
    void crcsReadBack(String typed, String proper) {
        assertThat(Crc.parse(typed)).hasToString(proper).isEqualTo(Crc.parse(proper));
    }

    @ParameterizedTest
    @CsvSource({"24,use 6", "0x1/0,1 to 32", "0x1/33,1 to 32", "0x0/8,is zero", "0x11021/16,leading term"})
    void badCrcsNameTheFix(String typed, String fix) {
        assertRefused(() -> Crc.parse(typed), fix);
    }

    @ParameterizedTest
    @CsvSource({"ga,unknown", ":2,unknown", "ga:x,ga:2.5", "ga:60.5,from -60 to 60", "mc:-61,from -60 to 60",
        "bec:0,above 0", "bec:1,below 1", "hex:01G7,'G'' as digit 3'"})
    void badRateProfilesNameTheFix(String typed, String fix) {
        assertRefused(() -> RateProfile.parse(typed), fix);
    }

    @Test
    void messagesStayOneShortLineWhateverWasTyped() {
        String typed = "a\nb\u202E" + "x".repeat(5000);
        List<Function<String, Object>> parsers = List.of(DecoderOptions::parse, Crc::parse, RateProfile::parse,
                text -> DecoderOptions.parse("scl:" + text), text -> DecoderOptions.parse("scl:" + text + "=1"),
                text -> DecoderOptions.parse("scl:L=" + text), text -> DecoderOptions.parse("pscl:gap=" + text),
                text -> RateProfile.parse("ga:" + text), Code.pac(8, 4)::polynomial);
        for (Function<String, Object> parser : parsers) {
            assertRefused(() -> parser.apply(typed), "'a?b?" + "x".repeat(36) + "...'");
        }
    }

    private static void assertRefused(ThrowingCallable call, String reason) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(reason);
    }
}
