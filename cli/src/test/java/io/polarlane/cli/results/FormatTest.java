package io.polarlane.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polarlane.bench.Row;
import java.io.IOException;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class FormatTest {
    private final Findings results = new Findings().heading("Title").note("A note.")
            .column("name", "name", "%-s").column("value", "mean\nvalue", "%.2f")
            .add(new Row().put("name", "a,\"b\"").put("value", -1.5).detail("secret", 7))
            .add(new Row().put("name", "=1+1").put("value", Double.NaN));

    @Test
    void theTableIsAlignedInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Format.TABLE.render(results)).isEqualTo("""
                    Title

                            mean
                    name   value
                    -----  -----
                    a,"b"  -1.50
                    =1+1       -

                    A note.
                    """);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void csvKeepsTextAsTextAndNumbersAsNumbers() {
        assertThat(Format.CSV.render(results)).isEqualTo("name,value\n\"a,\"\"b\"\"\",-1.5\n'=1+1,\n");
    }

    @Test
    void jsonHasTheDetailsAndNoNaN() throws IOException {
        JsonNode json = new ObjectMapper().readTree(Format.JSON.render(results));

        assertThat(json.at("/results/0/secret").asInt()).isEqualTo(7);
        assertThat(json.at("/results/1/value").isNull()).isTrue();
    }
}
