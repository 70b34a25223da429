package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command line in this JVM. */
record Run(int status, byte[] bytes, String err) {
    static Run of(Object... args) {
        return withInput(new byte[0], args);
    }

    /** Runs the words of {@code line}, followed by {@code more}. */
    static Run line(String line, Object... more) {
        return of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
    }

    static Run withInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(new ByteArrayInputStream(input), out, err,
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }

    String out() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** Standard output of a run that succeeded, read as JSON. */
    JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(bytes);
    }

    /** Checks for exit status 2 with one line that holds these words, and no result. */
    void assertRefused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).startsWith("polarlane: ").hasLineCount(1).contains(words);
        assertThat(bytes).isEmpty();
    }
}
