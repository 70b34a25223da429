package io.polarlane.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @Test
    void sweepsTakeListsRangesAndNegativeValues() {
        assertThat(Quantities.sweep("x", "-1:0.5:0, 2,2.0")).containsExactly(-1.0, -0.5, 0.0, 2.0);
        assertThat(Quantities.sweep("x", "3:-1:0.5")).containsExactly(3.0, 2.0, 1.0);
    }

    @Property(seed = "1", tries = 100)
    void aPointOfARangeIsTheSameAsWhenTypedAlone(
            @ForAll @IntRange(min = -99, max = 99) int start, @ForAll @IntRange(max = 99) int steps) {
        List<Double> points = Quantities.sweep("x", start / 10.0 + ":0.1:" + (start + steps) / 10.0);

        assertThat(points).hasSize(steps + 1).endsWith((start + steps) / 10.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1,", "1:3", "1:0:3", "3:1:1", "0:1e-99:1e99", "0:1:1000", "inf", "1:2:3:4", "0x10"})
    void aBadSweepIsRefusedByName(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Quantities.sweep("--ebn0", text))
                .withMessageStartingWith("--ebn0");
    }

    @Test
    void countsTimesAndSharesAreReadAsPeopleWriteThem() {
        assertThat(Quantities.count("x", "2.5e9")).isEqualTo(2_500_000_000L);
        assertThat(Quantities.count("x", "10_000")).isEqualTo(10_000);
        assertThat(Quantities.time("x", "1.5m")).isEqualTo(Duration.ofSeconds(90));
        assertThat(Quantities.time("x", "20ms")).isEqualTo(Quantities.time("x", "0.02"));
        assertThat(Quantities.percentage("x", "0.5%")).isEqualTo(0.005);
        assertThatIllegalArgumentException().isThrownBy(() -> Quantities.count("x", "1.5"));
    }

    @Property(seed = "2", tries = 3000)
    void anyTextIsReadOrRefused(@ForAll @StringLength(max = 9)
            @Chars({'0', '1', '9', '.', '-', 'e', ':', ',', '_', 'm', 's', '%', ' '}) String text) {
        List<BiFunction<String, String, Object>> parsers =
                List.of(Quantities::sweep, Quantities::count, Quantities::time, Quantities::percentage);
        for (BiFunction<String, String, Object> parser : parsers) {
            Throwable thrown = catchThrowable(() -> parser.apply("--x", text));
            if (thrown != null) {
                assertThat(thrown).isExactlyInstanceOf(IllegalArgumentException.class).hasMessageStartingWith("--x");
            }
        }
    }
}
