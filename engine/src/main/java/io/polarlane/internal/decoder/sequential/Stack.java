package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.List;

/** The stack algorithm. */
public sealed class Stack implements Family {
    private static final int VISITS_PER_BIT = 2;

    /** The same with pruning. */
    public static final class Pruned extends Stack {
        @Override
        public String name() {
            return "pstack";
        }

        @Override
        public String summary() {
            return "The stack algorithm with pruning";
        }

        @Override
        public List<Key<?>> keys() {
            return List.of(Keys.MT.byDefault(Keys.DYNAMIC), SequentialSearch.LIMIT, Keys.ARITH, Keys.BACKEND);
        }
    }

    @Override
    public String name() {
        return "stack";
    }

    @Override
    public String summary() {
        return "The stack algorithm";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(SequentialSearch.LIMIT, Keys.ARITH, Keys.BACKEND);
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
