package io.polarlane.cli.runs;

import io.polarlane.bench.Row;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.RunResults;
import java.util.List;

/** Lays out what {@code simulate --target-fer} found. */
public final class TargetResults {
    private TargetResults() {}

    /** {@code origin} says, in lines above the table, where the search ran. */
    public static Findings of(SavedRun run, List<String> origin, double fer, List<Row> rows) {
        RunSetup setup = run.setup();
        Findings results = new Findings().heading(RunResults.codeHeading(setup.codeName()));
        run.origin().forEach(results.run()::put);
        setup.describe(results.run().put("target_fer", fer));
        RunPlan.describe(run.plan().limits(), results.run());
        origin.forEach(results::heading);
        results.heading(RunResults.framesHeading(setup.channel(), setup.seed()))
                .column("decoder", "decoder", "%-s").column("target_fer", "FER", "%.2e")
                .column("ebn0", "Eb/N0\n(dB)", "%.3f").column("ebn0_low", "95%\nfrom", "%.3f")
                .column("ebn0_high", "to", "%.3f").column("esn0", "Es/N0\n(dB)", "%.3f")
                .column("frames", "frames\nin all", "%d");
        rows.forEach(results::add);
        if (rows.stream().anyMatch(row -> row.values().containsValue(null))) {
            results.note("A missing value was not found: the FER does not get there, or --max-frames or --max-time"
                    + " ended the points too early.");
        }
        return results;
    }
}
