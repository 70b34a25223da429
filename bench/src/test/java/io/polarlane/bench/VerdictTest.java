package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource({"1.01, 3, faster", "0.5, 0.99, slower", "0.96, 1.04, same", "0.94, 1.01, unclear", "1, 1.06, unclear",
        "NaN, NaN, unclear"})
    void anIntervalGivesOneWord(double low, double high, String word) {
        assertThat(Verdict.of(low, high)).hasToString(word);
    }
}
