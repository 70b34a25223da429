package io.polarlane.cli.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EchoTest {
    @Test
    void keepsTextOnOneLineAndInOneDirection() {
        assertThat(Echo.of("a\nb\u001B[2J\u202Ec\u2028é")).isEqualTo("a?b?[2J?c?é");
        assertThat(Echo.printable("a\nb\r")).isEqualTo("a\nb?");
    }

    @Test
    void keepsTheStartOfATextAndTheEndOfAPath() {
        assertThat(Echo.of("😀".repeat(61))).isEqualTo("😀".repeat(60) + "...");
        assertThat(Echo.ofPath("a/".repeat(500) + "bits\n.txt")).hasSize(203).startsWith("...").endsWith("/bits?.txt");
    }
}
