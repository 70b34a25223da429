package io.polarlane.cli.results;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polarlane.bench.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The forms that results take. None depends on the locale or the platform. */
public enum Format {
    TABLE, CSV, JSON, AFF3CT;

    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[=+@-]");

    /** The format that a file's extension names. */
    public static Optional<Format> ofFile(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "txt" -> Optional.of(TABLE);
            case "csv" -> Optional.of(CSV);
            case "json" -> Optional.of(JSON);
            default -> Optional.empty();
        };
    }

    public String render(Findings results) {
        try {
            return switch (this) {
                case TABLE -> TextTable.render(results);
                case CSV -> csv(results);
                case JSON -> json(results);
                case AFF3CT -> String.join("\n", Aff3ctTraces.of(results).values());
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String csv(Findings results) throws IOException {
        List<Row> rows = results.rows();
        List<String> keys = rows.isEmpty() ? results.columns().stream().map(Findings.Column::key).toList()
                : rows.stream().flatMap(row -> row.values().keySet().stream()).distinct().toList();
        StringBuilder text = new StringBuilder();
        CSVFormat dialect = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
        dialect.printRecord(text, keys.toArray());
        for (Row row : rows) {
            dialect.printRecord(text, keys.stream().map(key -> inert(row.get(key))).toArray());
        }
        return text.toString();
    }

    /** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
    private static @Nullable Object inert(@Nullable Object value) {
        return value instanceof String text && FORMULA.matcher(text).lookingAt() ? "'" + text : value;
    }

    private static String json(Findings results) throws IOException {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(
                Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        return new ObjectMapper().writer(layout).writeValueAsString(results.document()) + "\n";
    }
}
