package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Key;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.Settings;
import java.util.List;

/** The stack algorithm, with or without pruning. */
public final class Stack implements Family {
    private static final int VISITS_PER_BIT = 2;

    private final boolean pruned;

    public Stack(boolean pruned) {
        this.pruned = pruned;
    }

    @Override
    public String name() {
        return pruned ? "pstack" : "stack";
    }

    @Override
    public String summary() {
        return pruned ? "The stack algorithm with pruning" : "The stack algorithm";
    }

    @Override
    public List<Key<?>> keys() {
        return pruned
                ? List.of(Keys.MT.byDefault(Keys.DYNAMIC), SequentialSearch.LIMIT, Keys.ARITH, Keys.BACKEND)
                : List.of(SequentialSearch.LIMIT, Keys.ARITH, Keys.BACKEND);
    }

    @Override
    public boolean needsEbN0(Settings settings) {
        return true;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        SequentialSearch.checkLimit(code, settings);
        return Keys.resolveMt(code, settings);
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        return List.of(Stage.of(new StackDecoder(SequentialSearch.setup(code, settings, VISITS_PER_BIT),
                Keys.mt(settings).map(Margin::inBits).orElse(Double.NEGATIVE_INFINITY))));
    }
}
