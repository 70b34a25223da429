package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Key;
import io.polarlane.internal.spec.Settings;
import java.util.List;

/** List decoding without pruning: the sorted baseline. */
public final class Scl implements Family {
    @Override
    public String name() {
        return "scl";
    }

    @Override
    public String summary() {
        return "List decoding without pruning";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(Keys.L, Keys.ARITH, Keys.BACKEND);
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        return List.of(ListSearch.of(settings).stage(code, settings, wholeList));
    }

    @Override
    public List<Stage> softStages(Framing code, Settings settings) {
        return List.of(ListSearch.of(settings).soft(code, settings, null, null));
    }
}
