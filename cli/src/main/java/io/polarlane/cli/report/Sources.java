package io.polarlane.cli.report;

import io.polarlane.cli.frames.Utf8Stream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the files of a report, whose content tells their format, and gives each run a label of its own. */
public final class Sources {
    static final int MAX_BYTES = 16 << 20;
    static final int MAX_ROWS = 20_000;

    private Sources() {}

    /** {@code labels} belong to the first files, in order. */
    public static List<Source> read(List<Path> files, List<String> labels) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            List<Source> found = parse(files.get(i).toString(), text(files.get(i)));
            for (Source source : found) {
                String label = source.label().isBlank() ? stem(files.get(i), files) : source.label();
                if (i < labels.size()) {
                    label = found.size() == 1 ? labels.get(i) : labels.get(i) + " · " + label;
                }
                sources.add(source.withLabel(label));
            }
        }
        Set<String> taken = new HashSet<>();
        sources.replaceAll(source -> {
            String label = source.label();
            for (int copy = 2; !taken.add(label); copy++) {
                label = source.label() + " (" + copy + ")";
            }
            return source.withLabel(label);
        });
        return sources;
    }

    static List<Source> parse(String file, String content) {
        String text = content.replace("\uFEFF", "").strip();
        try {
            if (text.isEmpty()) {
                throw new IllegalArgumentException("it is empty; give the results of simulate or bench");
            }
            List<Source> sources = text.startsWith("{") ? List.of(ResultsReader.json(file, text))
                    : isTrace(text) ? TraceReader.read(file, text)
                    : List.of(ResultsReader.csv(file, text));
            if (sources.stream().allMatch(source -> source.measurements().isEmpty())) {
                throw new IllegalArgumentException("it has no point with any frames yet; let the run go on first");
            }
            return sources.stream().filter(source -> !source.measurements().isEmpty()).toList();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static boolean isTrace(String text) {
        return text.lines().anyMatch(line -> line.contains("#") && line.contains("|") && line.contains("FER"));
    }

    private static String text(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException("cannot read " + file + ": it is a folder; name the files in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = Utf8Stream.of(in).readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException("cannot read " + file + ": it is over " + (MAX_BYTES >> 20)
                        + " MB; give the results of simulate or bench, with fewer points");
            }
            return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("cannot read " + file + ": it is not Unicode text; give the results of"
                    + " simulate or bench, or a trace of AFF3CT, saved as UTF-8", e);
        }
    }

    /** The name without its extension; the whole path where that would not tell it from another file. */
    private static String stem(Path file, List<Path> all) {
        String stem = withoutExtension(file);
        return all.stream().anyMatch(other -> !other.equals(file) && withoutExtension(other).equals(stem))
                ? file.toString() : stem;
    }

    private static String withoutExtension(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[A-Za-z]+$", "");
    }
}
