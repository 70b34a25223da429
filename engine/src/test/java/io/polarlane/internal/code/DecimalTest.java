package io.polarlane.internal.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DecimalTest {
    @Test
    void aNumberIsWrittenInItsShortestPlainForm() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleStream drawn = DoubleStream.generate(
                () -> random.nextInt(-9999, 9999) * Math.pow(10, random.nextInt(-8, 9))).limit(5000);

        DoubleStream.concat(DoubleStream.of(0, -0.0, 100, 1e-3, 1e7), drawn).forEach(value ->
                assertThat(Decimal.format(value))
                        .isEqualTo(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()));
    }
}
