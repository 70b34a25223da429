package io.polarlane.cli;

import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.results.Format;
import io.polarlane.cli.results.Results;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where results go, and in which format. Call {@link #check} before the work and {@link #write} after it. */
final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
    private @Nullable Format format;

    @Option(names = {"-o", "--output"}, paramLabel = "FILE",
            description = "Save the results as .json, .csv or .txt, and print the table.")
    private @Nullable Path file;

    @Option(names = "--force", description = "Overwrite existing results.")
    private boolean force;

    private int linesPrinted;

    /** Lets the output file be replaced as with {@code --force}, because this run goes on from what it holds. */
    void allowReplacing() {
        force = true;
    }

    /** Refuses an output file that could not be written. */
    void check() throws IOException {
        Path target = target();
        if (target != null) {
            check(target);
            fileFormat(target);
        }
    }

    /** The same for another file of results. */
    void check(Path target) throws IOException {
        AtomicFile.check(target);
        if (!force && Files.isRegularFile(target) && !AtomicFile.isStream(target) && Files.size(target) > 0) {
            throw new IllegalArgumentException(target + " exists; choose another name, or add --force to overwrite it");
        }
    }

    /** Saves the results so far, and prints the rows of the table that are new. */
    void update(Results results) throws IOException {
        Path target = target();
        if (target == null ? format == null || format == Format.TABLE : !AtomicFile.isStream(target)) {
            write(results);
        }
    }

    /** Saves and prints the finished results. */
    void write(Results results) throws IOException {
        Path target = target();
        if (target == null) {
            print((format == null ? Format.TABLE : format).render(results));
            return;
        }
        try {
            AtomicFile.write(target, fileFormat(target).render(results).getBytes(StandardCharsets.UTF_8));
        } finally {
            // Even if the disk is full, the work is not lost.
            if (!AtomicFile.isStandardOutput(target)) {
                print(Format.TABLE.render(results));
            }
        }
    }

    private void print(String text) throws IOException {
        OutputStream out = Main.of(spec).out();
        for (String line : text.lines().skip(linesPrinted).toList()) {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            linesPrinted++;
        }
        out.flush();
    }

    /** The file of {@code -o}, or null for standard output. */
    @Nullable Path target() {
        return file == null || file.toString().equals("-") ? null : file;
    }

    Format fileFormat(Path target) {
        if (format != null) {
            return format;
        }
        return AtomicFile.isStream(target) ? Format.TABLE : Format.ofFile(target.toString()).orElseThrow(
                () -> new IllegalArgumentException("the name " + target + " does not tell the format; end it in .json,"
                        + " .csv or .txt, or give --format"));
    }
}
