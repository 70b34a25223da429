package io.polarlane.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polarlane.cli.results.ResultFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads results that are text: our CSV, a published curve, or any table of Eb/N0 and FER. Text may stand above and
 * below a table, and a file may hold several.
 */
public final class TableReader {
    /** As the University of Kaiserslautern's database heads its curves. */
    private static final Pattern TITLE = Pattern.compile("(.+?)(?: code)?( \\([^()]*\\))?: [^:]*simulation results",
            Pattern.CASE_INSENSITIVE);
    private static final int MAX_TITLE = 200;
    private static final Pattern SIZE = Pattern.compile("\\((\\d{1,7}), ?(\\d{1,7})\\)");
    private static final Pattern SETTING =
            Pattern.compile("(channel|modulation): *([\\w -]+)", Pattern.CASE_INSENSITIVE);

    /** The rows under one header, and the last words above it. */
    private record Table(String name, TableHeader header, List<ObjectNode> rows) {}

    private final ObjectNode run = JsonNodeFactory.instance.objectNode();
    private final List<Table> tables = new ArrayList<>();
    private String lastWords = "";
    private boolean followsTable;
    private int rowCount;

    private TableReader() {}

    /** The same results as JSON would have them, with every value as text. Each row has its line's number. */
    public static JsonNode document(List<String> lines) {
        TableReader reader = new TableReader();
        // A table that was copied from a web page has no-break spaces.
        List<String> plain = lines.stream().map(line -> line.replace('\u00A0', ' ')).toList();
        if (isBarePairs(plain)) {
            reader.tables.add(new Table("", TableHeader.IMPLIED, new ArrayList<>()));
            reader.run.put("implied_header", true);
        }
        int next = 0;
        while (next < plain.size()) {
            int number = next + 1;
            String line = plain.get(next++);
            // A spreadsheet's cell may hold a line break.
            if (next < plain.size() && hasOpenQuote(line) && hasOpenQuote(plain.get(next))) {
                line += " " + plain.get(next++);
            }
            reader.accept(line, number);
        }
        return reader.finish();
    }

    private static boolean hasOpenQuote(String line) {
        return line.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private static boolean isBarePairs(List<String> lines) {
        return lines.stream().filter(line -> !line.isBlank()).map(TableHeader.IMPLIED::cells)
                .allMatch(cells -> cells.size() == 2 && cells.stream().allMatch(Numbers::isWritten));
    }

    private void accept(String line, int number) {
        Optional<TableHeader> header = TableHeader.of(line);
        if (header.isPresent()) {
            tables.add(new Table(lastWords, header.get(), new ArrayList<>()));
            lastWords = "";
            followsTable = true;
        } else if (!line.stripLeading().startsWith("#") && !line.stripLeading().startsWith("%")) {
            followsTable = !tables.isEmpty() && addRow(tables.getLast(), line, number);
            if (!followsTable) {
                note(line);
            }
        } else {
            note(line);
        }
    }

    private boolean addRow(Table table, String line, int number) {
        List<String> cells = table.header().cells(line);
        if (!table.header().isRow(cells, followsTable)) {
            return false;
        }
        if (!table.header().fits(cells)) {
            throw new IllegalArgumentException("line " + number + " has " + cells.size() + " cells, and its header "
                    + table.header().titles().size() + "; mend or remove it");
        }
        for (ObjectNode row : table.header().rows(cells)) {
            ResultFile.checkRows(++rowCount);
            Stream.of("channel", "modulation").filter(run::has).forEach(key -> row.putIfAbsent(key, run.get(key)));
            table.rows().add(row.put("line", number));
        }
        lastWords = "";
        return true;
    }

    private void note(String line) {
        String words = line.replaceFirst("^[\\s#%\"]+", "").replaceFirst("(?<![\\s,;\"])[\\s,;\"]+$", "");
        Matcher setting = SETTING.matcher(words);
        Matcher title = TITLE.matcher(words.length() <= MAX_TITLE ? words : "");
        if (setting.matches()) {
            run.put(setting.group(1).toLowerCase(Locale.ROOT),
                    setting.group(2).toLowerCase(Locale.ROOT).replaceFirst("^(bi-?)?awgnc?$", "awgn"));
        } else if (tables.isEmpty() && title.matches()) {
            run.put("code", title.group(1) + Objects.requireNonNullElse(title.group(2), ""));
        } else if (words.chars().anyMatch(Character::isLetter)) {
            lastWords = words;
        }
    }

    private JsonNode finish() {
        if (tables.isEmpty()) {
            throw new IllegalArgumentException("it is not a result file; give the .json or .csv of simulate or bench,"
                    + " a trace of AFF3CT, or a table whose header names Eb/N0 and FER");
        }
        tables.removeIf(table -> table.rows().isEmpty());
        ObjectNode document = JsonNodeFactory.instance.objectNode().set("run", run);
        ArrayNode rows = document.putArray("results");
        for (int i = 0; i < tables.size(); i++) {
            Table table = tables.get(i);
            String name = tables.size() == 1 ? "" : table.name().isEmpty() ? "table " + (i + 1) : table.name();
            table.rows().forEach(row -> rows.add(row.has("decoder") ? row : row.put("decoder", name)));
        }
        if (run.has("code")) {
            run.set("label", run.get("code"));
        }
        // The size is for the bounds, which are those of the binary channel.
        if (run.path("modulation").asText().matches("[bq]psk")) {
            SIZE.matcher(run.path("code").asText()).results()
                    .forEach(size -> run.put("n", size.group(1)).put("k", size.group(2)));
        }
        return document;
    }
}
