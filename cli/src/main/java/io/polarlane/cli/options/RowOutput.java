package io.polarlane.cli.options;

import io.polarlane.bench.Row;
import io.polarlane.cli.frames.Output;
import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Format;
import io.polarlane.cli.results.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends rows where {@link OutputOptions} say, while more still come. A file is replaced only by {@link #commit}. */
public final class RowOutput implements Closeable {
    private final Output output;
    private final List<RowWriter> writers = new ArrayList<>();

    RowOutput(Findings layout, Format format, @Nullable Path file, OutputStream standard) throws IOException {
        output = Output.open(file == null ? "-" : file.toString(), standard);
        writers.add(new RowWriter(layout, format, output.stream()));
        if (file != null && !AtomicFile.isStandardOutput(file)) {
            writers.add(new RowWriter(layout, Format.TABLE, standard));
        }
    }

    public void add(Row row) throws IOException {
        for (RowWriter writer : writers) {
            writer.add(row);
        }
    }

    /** Lets a reader who is waiting have the rows so far. */
    public void flush() throws IOException {
        for (RowWriter writer : writers) {
            writer.flush();
        }
    }

    public void commit() throws IOException {
        // The table first, so that the work is not lost even if the disk is full.
        for (RowWriter writer : writers.reversed()) {
            writer.finish();
        }
        output.commit();
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}
