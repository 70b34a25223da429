package io.polarlane.cli.report;

import io.polarlane.bench.Row;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Format;
import java.util.List;

/** The rows of all sources in one table, for a spreadsheet or another plotting program. */
final class DataTable {
    private DataTable() {}

    static String csv(List<Source> sources) {
        Findings table = new Findings();
        for (Source source : sources) {
            for (Datum m : source.measurements()) {
                Row row = new Row().put("label", source.label()).put("file", source.file()).put("decoder", m.decoder())
                        .put("channel", m.channel()).put("x_axis", m.abscissa().label).put("x", m.x());
                for (Column column : Column.ALL) {
                    double value = m.get(column.key());
                    row.put(column.key(), value == Math.rint(value) ? Long.valueOf((long) value) : (Object) value);
                }
                table.add(row);
            }
        }
        return Format.CSV.render(table);
    }
}
