package io.polarlane.cli.options;

import io.polarlane.cli.io.AtomicFile;
import io.polarlane.cli.results.Aff3ctTraces;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Format;
import io.polarlane.cli.terminal.Host;
import io.polarlane.cli.terminal.Invocation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where results go, and in which format. Call {@link #check} before the work and {@link #write} after it. */
public final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--format", paramLabel = "FORMAT",
            description = "table (default), csv or json; for simulations also aff3ct.")
    private @Nullable Format format;

    @Option(names = {"-o", "--output"}, paramLabel = "FILE",
            description = "Save the results as .json, .csv or .txt, and print the table.")
    private @Nullable Path file;

    @Option(names = "--force", description = "Overwrite existing results.")
    private boolean force;

    private int linesPrinted;
    private boolean tracesChecked;

    /** Lets the output file be replaced as with {@code --force}, because this run goes on from what it holds. */
    void allowReplacing() {
        force = true;
    }

    /** Refuses an output file that could not be written. */
    public void check() throws IOException {
        Path target = target();
        if (format == Format.AFF3CT && !List.of("simulate", "merge").contains(spec.name())) {
            throw new IllegalArgumentException("only simulate and merge write aff3ct; choose table, csv or json");
        }
        if (target != null && writesTraces(target)) {
            AtomicFile.check(target);
            traceFiles(target, spec.mixins().values().stream().map(CommandSpec::userObject)
                    .flatMap(mixin -> mixin instanceof DecoderChoice choice ? choice.specs().stream() : Stream.empty())
                    .toList());
        } else if (target != null) {
            check(target);
            fileFormat(target);
        }
    }

    /** The same for another file of results. */
    public void check(Path target) throws IOException {
        AtomicFile.check(target);
        if (!force) {
            refuseExisting(target);
        }
    }

    public static void refuseExisting(Path target) throws IOException {
        if (Files.isRegularFile(target) && !AtomicFile.isStream(target) && Files.size(target) > 0) {
            throw new IllegalArgumentException(target + " exists; choose another name, or add --force to overwrite it");
        }
    }

    /** Prints the lines of the table that are new, if the table is what standard output gets. */
    public void show(Findings results) throws IOException {
        Path target = target();
        boolean table = target == null ? format == null || format == Format.TABLE : !AtomicFile.isStream(target);
        if (!handedOver(results) && table) {
            print(Format.TABLE.render(results));
        }
    }

    /** Saves and prints the finished results. */
    public void write(Findings results) throws IOException {
        Path target = target();
        if (format == Format.AFF3CT && (target == null || !writesTraces(target))
                && Aff3ctTraces.of(results).size() > 1) {
            Invocation.of(spec).warn("PyBER would join these decoders into one curve; add -o FILE for a file each");
        }
        if (target == null) {
            if (!handedOver(results)) {
                print((format == null ? Format.TABLE : format).render(results));
            }
            return;
        }
        try {
            save(results);
        } finally {
            // Even if the disk is full, the work is not lost.
            if (!handedOver(results) && !AtomicFile.isStandardOutput(target)) {
                print(Format.TABLE.render(results));
            }
        }
    }

    /** In place of {@link #write}, for rows that someone may be waiting for. */
    public RowOutput open(Findings layout) throws IOException {
        Path target = target();
        return new RowOutput(layout, target == null ? Objects.requireNonNullElse(format, Format.TABLE)
                : fileFormat(target), target, Invocation.of(spec).out());
    }

    /** A host takes the results in place of standard output. */
    private boolean handedOver(Findings results) {
        Host host = Invocation.of(spec).host();
        if (host != null) {
            host.found(results);
        }
        return host != null;
    }

    boolean mayReplace() {
        return force;
    }

    public boolean isAff3ct() {
        return format == Format.AFF3CT;
    }

    private boolean writesTraces(Path target) {
        return format == Format.AFF3CT && !AtomicFile.isStream(target);
    }

    private void writeTraces(Path target, Map<String, String> traces) throws IOException {
        Map<String, Path> files = traceFiles(target, List.copyOf(traces.keySet()));
        for (Map.Entry<String, String> trace : traces.entrySet()) {
            AtomicFile.write(Objects.requireNonNull(files.get(trace.getKey())),
                    trace.getValue().getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Each decoder's file, which is checked and announced when it is first named. */
    private Map<String, Path> traceFiles(Path target, List<String> specs) throws IOException {
        Map<String, Path> files = Aff3ctTraces.files(target, specs);
        if (!tracesChecked && !files.isEmpty()) {
            for (Path path : files.values()) {
                check(path);
            }
            tracesChecked = true;
            if (files.size() > 1) {
                Invocation.of(spec).tell("PyBER takes one curve a file, so the traces go to "
                        + files.values().stream().map(Path::toString).collect(Collectors.joining(", ")));
            }
        }
        return files;
    }

    /** Writes the file of {@code -o}, and prints nothing. */
    public void save(Findings results) throws IOException {
        Path target = Objects.requireNonNull(target());
        if (writesTraces(target)) {
            writeTraces(target, Aff3ctTraces.of(results));
        } else {
            AtomicFile.write(target, fileFormat(target).render(results).getBytes(StandardCharsets.UTF_8));
        }
    }

    private void print(String text) throws IOException {
        OutputStream out = Invocation.of(spec).out();
        for (String line : text.lines().skip(linesPrinted).toList()) {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            linesPrinted++;
        }
        out.flush();
    }

    /** The file of {@code -o}, or null for standard output. */
    public @Nullable Path target() {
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
