package io.polarlane.cli.results;

import io.polarlane.bench.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a command found. CSV and JSON hold every key of every row. The table shows the chosen columns, between a
 * heading and notes.
 *
 * {@snippet :
 * Findings results = new Findings().heading("Polar(8,4)").column("index", "index", "%d").column("e0", "E0", "%.3f");
 * results.add(new Row().put("index", 7).put("e0", 0.99));
 * String text = Format.TABLE.render(results);
 * }
 */
public final class Findings {
    /** A column of the table. {@code title} may have several lines. */
    record Column(String key, String title, String pattern) {}

    private final Row run;
    private final List<String> headings = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Findings> tables = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public Findings() {
        this(new Row());
    }

    private Findings(Row run) {
        this.run = run;
    }

    /** JSON's {@code run}: what is needed to repeat the command. */
    public Row run() {
        return run;
    }

    /** Adds a line above the table. */
    public Findings heading(String line) {
        headings.add(line);
        return this;
    }

    /** Puts a paragraph before all headings. */
    public Findings opening(String text) {
        headings.addAll(0, List.of(text, ""));
        return this;
    }

    /**
     * Shows a key in the table. {@code pattern} is for {@link String#format}, and a width in it is the column's least.
     * One that starts with {@code %-} aligns left; {@code %-s} does so without a width.
     */
    public Findings column(String key, String title, String pattern) {
        columns.add(new Column(key, title, pattern));
        return this;
    }

    public Findings add(Row row) {
        rows.add(row);
        return this;
    }

    /** Adds a further table below the first, in text only. */
    public Findings table(Findings table) {
        tables.add(table);
        return this;
    }

    /** Adds a paragraph below the table. */
    public Findings note(String text) {
        notes.add(text);
        return this;
    }

    /** A copy that has these rows in place of its own. */
    Findings withRows(List<Row> others) {
        Findings copy = new Findings(run);
        copy.headings.addAll(headings);
        copy.columns.addAll(columns);
        copy.rows.addAll(others);
        copy.tables.addAll(tables);
        copy.notes.addAll(notes);
        return copy;
    }

    /** What JSON holds. */
    public Map<String, Object> document() {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("format", ResultFile.FORMAT);
        document.put("run", run.withDetails());
        document.put("results", rows.stream().map(Row::withDetails).toList());
        return document;
    }

    List<String> headings() {
        return headings;
    }

    List<Column> columns() {
        return columns;
    }

    List<Row> rows() {
        return rows;
    }

    List<Findings> tables() {
        return tables;
    }

    List<String> notes() {
        return notes;
    }
}
