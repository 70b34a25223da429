package io.polarlane.cli.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The line that opens a table of results, and so tells how its rows are cut into cells.
 *
 * @param delimiter a space for a table that is laid out for the eye
 * @param keys those of our results, for each title
 */
record TableHeader(char delimiter, List<String> titles, List<String> keys) {
    /** What a bare pair of numbers on each line is taken for. */
    static final TableHeader IMPLIED = new TableHeader(' ', List.of("Eb/N0", "FER"), List.of("ebn0", "fer"));

    private static final List<String> AXES = List.of("ebn0", "esn0", "snr", "channel");
    private static final Pattern HAS_AXIS = Pattern.compile("(?i)e.{0,4}[bs].{0,6}n.{0,4}[0o]|snr|channel");
    /** From the surest to the loosest. Only the last takes a comma within a number for a separator. */
    private static final List<Pattern> GAPS =
            Stream.of("[,;]?\\s{2,}", "\\s*;\\s*|,?\\s+", "[\\s,;]+").map(Pattern::compile).toList();

    /** Nothing unless the line names both the channel's parameter and the errors. It may be a comment. */
    static Optional<TableHeader> of(String line) {
        if (!HAS_AXIS.matcher(line).find()) {
            return Optional.empty();
        }
        String text = line.replaceFirst("^ *[#%]+ *", "");
        return ";\t,| ".chars().filter(delimiter -> text.indexOf(delimiter) >= 0).mapToObj(delimiter -> {
            List<String> titles = delimiter == ' '
                    ? ColumnNames.TITLE.matcher(text).results().map(MatchResult::group).toList()
                    : split(text, (char) delimiter);
            return new TableHeader((char) delimiter, titles, titles.stream().map(ColumnNames::key).toList());
        }).filter(TableHeader::namesACurve).findFirst();
    }

    List<String> cells(String line) {
        List<String> strict = delimiter == ' ' ? List.of() : split(line, delimiter);
        if (fits(strict) || (delimiter != ' ' && delimiter != ',')) {
            return strict;
        }
        String text = line.strip().replaceFirst("[,;]$", "").replaceAll("(?<=\\d) dB", "");
        List<List<String>> loose = GAPS.stream().map(gap -> List.of(gap.split(text))).toList();
        return loose.stream().filter(this::fits).findFirst().orElse(delimiter == ',' ? strict : loose.getLast());
    }

    /** Whether every title has a cell. A spreadsheet may add empty ones. */
    boolean fits(List<String> cells) {
        return cells.size() >= titles.size() && cells.stream().skip(titles.size()).allMatch(String::isEmpty);
    }

    /** Tells a row, even a broken one, from the text around a table. */
    boolean isRow(List<String> cells, boolean followsTable) {
        long numbers = cells.stream().filter(Numbers::isWritten).count();
        int width = Math.max(titles.size(), (int) cells.stream().filter(cell -> !cell.isEmpty()).count());
        int axis = AXES.stream().mapToInt(keys::indexOf).filter(index -> index >= 0).findFirst().orElseThrow();
        return (axis < cells.size() && Numbers.isWritten(cells.get(axis)) && (numbers > 1 || followsTable))
                || (numbers > 0 && followsTable && fits(cells)) || (numbers > 1 && 2 * numbers >= width);
    }

    /** One row; or one for each curve, where each has a column of its own. */
    List<ObjectNode> rows(List<String> cells) {
        ObjectNode row = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < titles.size(); i++) {
            if (!row.has(keys.get(i)) || keys.get(i).equals(titles.get(i))) {
                row.put(keys.get(i), cell(cells, i));
            }
        }
        if (keys.contains("fer") || keys.contains("frame_errors") || keys.contains("target_fer")) {
            return List.of(row);
        }
        return IntStream.range(0, titles.size()).filter(i -> !Numbers.isAbsent(cells.get(i))).boxed()
                .flatMap(i -> ColumnNames.curve(titles.get(i)).stream()
                        .map(name -> row.deepCopy().put("decoder", name).put("fer", cell(cells, i)))).toList();
    }

    private String cell(List<String> cells, int column) {
        String cell = cells.get(column);
        return titles.get(column).contains("%") && Numbers.isWritten(cell) && !cell.endsWith("%") ? cell + "%" : cell;
    }

    private boolean namesACurve() {
        return AXES.stream().anyMatch(keys::contains) && titles.stream().noneMatch(Numbers::isWritten)
                && (keys.contains("fer") || keys.contains("frame_errors") || keys.contains("target_fer")
                        || titles.stream().anyMatch(title -> ColumnNames.curve(title).isPresent()));
    }

    private static List<String> split(String line, char delimiter) {
        CSVFormat dialect = CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setTrim(true)
                .setIgnoreSurroundingSpaces(true).setTrailingData(true).setLenientEof(true).get();
        try (CSVParser parser = CSVParser.parse(line, dialect)) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
