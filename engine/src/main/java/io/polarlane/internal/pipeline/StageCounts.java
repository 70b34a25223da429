package io.polarlane.internal.pipeline;

import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stage's counters, by their places among those of the whole decoder. */
final class StageCounts {
    private final @Nullable Counter[] counters;

    StageCounts(Stage stage, List<String> names) {
        counters = new @Nullable Counter[names.size()];
        for (Counter counter : stage.counters()) {
            counters[names.indexOf(counter.name())] = counter;
        }
    }

    /** A count so far, with that of the stage's last frame if it keeps one. */
    long addedTo(int counter, long soFar) {
        Counter own = counters[counter];
        return own == null ? soFar : own.addedTo(soFar);
    }
}
