package io.polarlane.internal.decoder.adaptive;

import io.polarlane.internal.decoder.lockstep.ListSearch;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Stage;

/** A stage of {@link Ascl}, with the search that it makes. */
record Attempt(ListSearch search, Stage stage) {
    private static final Counter LIST_SHARE = Counter.share("list_share");

    /** The stage, which counts towards {@code list_share} unless it is SC. */
    Stage counted() {
        return search.equals(ListSearch.ONE_PATH) ? stage : stage.counting(LIST_SHARE);
    }
}
