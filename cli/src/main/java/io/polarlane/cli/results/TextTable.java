package io.polarlane.cli.results;

import io.polarlane.bench.Row;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.results.Findings.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lays results out for a terminal. */
final class TextTable {
    private static final int PAGE_WIDTH = 100;

    private TextTable() {}

    static String render(Findings results) {
        StringBuilder text = new StringBuilder();
        results.headings().forEach(line -> wrap(line, text));
        if (!results.columns().isEmpty()) {
            text.append(text.isEmpty() ? "" : "\n");
            grid(results, text);
        }
        results.tables().forEach(table -> text.append('\n').append(render(table)));
        text.append(results.notes().isEmpty() ? "" : "\n");
        results.notes().forEach(note -> wrap(note, text));
        return text.toString();
    }

    private static void grid(Findings results, StringBuilder text) {
        int titleLines = results.columns().stream().mapToInt(c -> (int) c.title().lines().count()).max().orElse(1);
        List<List<String>> columns = results.columns().stream()
                .map(column -> cells(column, titleLines, results.rows())).toList();
        int width = columns.stream().mapToInt(cells -> cells.getFirst().length() + 2).sum() - 2;
        String gap = width <= PAGE_WIDTH ? "  " : " ";
        for (int line = 0; line < columns.getFirst().size(); line++) {
            int at = line;
            text.append(String.join(gap, columns.stream().map(cells -> cells.get(at)).toList()).stripTrailing());
            text.append('\n');
        }
    }

    /** A column from its title down, padded to one width. */
    private static List<String> cells(Column column, int titleLines, List<Row> rows) {
        List<String> cells = new ArrayList<>(column.title().lines().toList());
        while (cells.size() < titleLines) {
            cells.addFirst("");
        }
        rows.forEach(row -> cells.add(cell(column, row)));
        int width = cells.stream().mapToInt(String::length).max().orElse(0);
        cells.add(titleLines, "-".repeat(width));
        boolean left = column.pattern().startsWith("%-");
        cells.replaceAll(cell -> {
            String padding = " ".repeat(width - cell.length());
            return left ? cell + padding : padding + cell;
        });
        return cells;
    }

    private static String cell(Column column, Row row) {
        String shown = row.shown(column.key());
        if (shown != null) {
            return shown;
        }
        Object value = row.get(column.key());
        return value == null ? "-" : String.format(Locale.ROOT, column.pattern().replace("%-s", "%s"), value);
    }

    private static void wrap(String paragraph, StringBuilder text) {
        // A heading may quote a file, whose control characters must not reach the terminal.
        String rest = Echo.printable(paragraph);
        while (rest.length() > PAGE_WIDTH) {
            int fitting = rest.lastIndexOf(' ', PAGE_WIDTH);
            // A word that is wider than the page gets a line of its own.
            int space = fitting > 2 ? fitting : rest.indexOf(' ', PAGE_WIDTH);
            if (space < 0) {
                break;
            }
            text.append(rest, 0, space).append('\n');
            rest = " " + rest.substring(space);
        }
        text.append(rest).append('\n');
    }
}
