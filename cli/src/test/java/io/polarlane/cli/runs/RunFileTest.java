package io.polarlane.cli.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFileTest {
    private static final Pattern VALUE = Pattern.compile("(?<=\": )(\"[^\"]*\"|\\[ [^\\]{]*]|[\\w.+-]+)");

    @Test
    void anyDamagedValueGivesARunOrARefusalThatNamesTheFile(@TempDir Path folder) throws IOException {
        String good;
        try (InputStream in = RunFileTest.class.getResourceAsStream("/io/polarlane/cli/format1/shard-0.json")) {
            good = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Path file = folder.resolve("damaged.json");
        int refused = 0;
        for (MatchResult value : VALUE.matcher(good).results().limit(70).toList()) {
            for (String damage : List.of("null", "-1", "1e999", "\"x\"", "[[]]", "{}", "99999999999999999999")) {
                Files.writeString(file, good.substring(0, value.start()) + damage + good.substring(value.end()));
                try {
                    assertThat(new Merger("shard", RunFile.read(file)).sum().points()).hasSize(2);
                } catch (IllegalArgumentException e) {
                    assertThat(e.getMessage()).containsAnyOf("damaged.json", "shard is a whole run");
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(100);
    }
}
