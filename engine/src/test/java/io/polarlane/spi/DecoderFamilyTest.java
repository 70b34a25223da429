package io.polarlane.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.DecoderOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DecoderFamilyTest {
    @Test
    void theAlgorithmsAreFoundAsProviders() {
        assertThat(DecoderOptions.names()).startsWith(Arrays.stream(DecoderOptions.Algorithm.values())
                .map(algorithm -> DecoderOptions.of(algorithm).name()).toArray(String[]::new));
    }

    @Test
    void theClassPathAndTheModulePathHaveTheSameProviders() throws IOException {
        String module = Files.readString(Path.of("src/main/java/module-info.java"));
        List<String> provided = List.of(module.replaceAll("(?s).*DecoderFamily with\\s*|;.*", "").split(",\\s*"));
        assertThat(Files.readAllLines(Path.of("src/main/resources/META-INF/services", DecoderFamily.class.getName())))
                .map(name -> name.replace('$', '.')).isEqualTo(provided);
    }
}
