package io.polarlane.cli.report;

import io.polarlane.cli.report.Source.Kind;
import io.polarlane.cli.results.ResultFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the files of a report, whose content tells their format, and gives each run a label of its own. */
public final class Sources {
    private static final Pattern BARE_ROWS = Pattern.compile("\\[\\s*[{\\]]");

    private Sources() {}

    /** {@code labels} belong to the first files, in order. */
    public static List<Source> read(List<Path> files, List<String> labels) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            sources.addAll(labelled(read(files.get(i)), stem(files.get(i), files), labels.stream().skip(i).findFirst(),
                    files.size() == 1));
        }
        return distinct(sources);
    }

    /** The same for the texts of such files. One may also be a bare list of rows in JSON. */
    static List<Source> ofTexts(List<String> texts, List<String> labels) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            String text = texts.get(i).strip();
            String document = BARE_ROWS.matcher(text).lookingAt()
                    ? "{\"format\": 1, \"results\": " + text + "}" : text;
            String name = "run " + (i + 1);
            try {
                ResultFile file = ResultFile.read(new ByteArrayInputStream(document.getBytes(StandardCharsets.UTF_8)));
                sources.addAll(labelled(parse(name, file), name, labels.stream().skip(i).findFirst(),
                        texts.size() == 1));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("cannot read " + name + ": " + e.getMessage(), e);
            }
        }
        return distinct(sources);
    }

    /** A trace or a published curve has a title of its own. A code or a side is only a part of its file. */
    private static List<Source> labelled(List<Source> found, String stem, Optional<String> given, boolean alone) {
        return found.stream().map(source -> {
            if (found.size() == 1) {
                return source.withLabel(given.orElse(source.label().isBlank() ? stem : source.label()));
            }
            String own = source.label().isBlank() ? stem : source.label();
            boolean titled = alone || source.kind() == Kind.TRACE || source.label().isBlank();
            return source.withLabel(given.or(() -> titled ? Optional.empty() : Optional.of(stem))
                    .map(file -> file + " · " + own).orElse(own));
        }).toList();
    }

    private static List<Source> distinct(List<Source> sources) {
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

    private static List<Source> read(Path file) throws IOException {
        try {
            return parse(file.toString(), ResultFile.read(file));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    static List<Source> parse(String name, ResultFile file) throws IOException {
        List<Source> all = file.isJson() ? ResultsReader.read(name, file.json()) : parse(name, file.lines());
        List<Source> started = all.stream().filter(source -> !source.measurements().isEmpty()).toList();
        if (started.isEmpty()) {
            throw new IllegalArgumentException("it has no point with any frames yet; let the run go on first");
        }
        return started;
    }

    private static List<Source> parse(String name, List<String> lines) {
        boolean trace = lines.stream().anyMatch(
                line -> line.contains("#") && line.contains("|") && line.contains("FRA") && line.contains("FER"));
        return trace ? TraceReader.read(name, lines) : ResultsReader.read(name, TableReader.document(lines));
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
