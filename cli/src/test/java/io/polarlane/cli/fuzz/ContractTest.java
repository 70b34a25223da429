package io.polarlane.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContractTest {
    private static Contract.Parse refusing(String message) {
        return () -> {
            throw new IllegalArgumentException(message);
        };
    }

    static List<Contract.Parse> faults() {
        return List.of(() -> Integer.parseInt("a; b"), () -> ByteBuffer.allocate(-1), () -> List.of().get(0),
                () -> System.err.print("a warning"), refusing(""), refusing("it is bad"),
                refusing("it has 'a\nb'; correct it"), refusing("it has '" + "x".repeat(2000) + "'; correct it"),
                () -> {
                    throw new StackOverflowError();
                });
    }

    @Test
    void tellsAResultFromAClearRefusal() {
        assertThat(Contract.check(() -> {})).isTrue();
        assertThat(Contract.check(refusing("it is empty; write a frame"))).isFalse();
    }

    @ParameterizedTest
    @MethodSource("faults")
    void findsEachKindOfFault(Contract.Parse fault) {
        assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> Contract.check(fault));
    }
}
