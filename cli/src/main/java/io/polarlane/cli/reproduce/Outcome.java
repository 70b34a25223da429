package io.polarlane.cli.reproduce;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.results.Findings;
import java.util.Map;

/**
 * One regenerated exhibit.
 *
 * @param table what is printed
 * @param data what is saved
 * @param charts by what their file's name adds to the exhibit's
 */
public record Outcome(Findings table, Findings data, Map<String, Chart> charts) {
    Outcome(Findings results, Map<String, Chart> charts) {
        this(results, results, charts);
    }
}
