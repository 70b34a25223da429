package io.polarlane.cli.results;

import io.polarlane.bench.Row;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes results while their rows still come, and forgets the rows that it has written. All rows have the columns'
 * keys, and each column's pattern gives its width. JSON is one document, so it is written only at the end.
 */
public final class RowWriter {
    /** Rows wait for this many, so that a short run that is refused midway has written nothing. */
    private static final int BACKLOG = 1 << 12;

    private final Findings layout;
    private final Format format;
    private final OutputStream out;
    private final List<Row> waiting = new ArrayList<>();
    /** The lines above the first row, once they are written. */
    private long headLines;

    /** {@code layout} has no rows. It may gain notes and keys of its run until {@link #finish}. */
    public RowWriter(Findings layout, Format format, OutputStream out) {
        this.layout = layout;
        this.format = format;
        this.out = out;
    }

    public void add(Row row) throws IOException {
        waiting.add(row);
        if (waiting.size() >= BACKLOG) {
            flush();
        }
    }

    /** Writes the rows that wait. */
    public void flush() throws IOException {
        if (format != Format.JSON && !waiting.isEmpty()) {
            finish();
            headLines = format.render(layout).lines().count();
        }
    }

    /** Writes the rest, with the notes. */
    public void finish() throws IOException {
        for (String line : format.render(layout.withRows(waiting)).lines().skip(headLines).toList()) {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        }
        out.flush();
        waiting.clear();
    }
}
