package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.List;

/** The Fano algorithm. */
public final class Fano implements Family {
    private static final Key<Margin> DELTA = Key.of("delta", "The spacing of the threshold (default: 2 bits)", text -> {
        Margin delta = Margin.parse("delta", text);
        if (delta.inBits() <= 0) {
            throw new IllegalArgumentException("delta=" + delta + " is not above 0; write it as in delta=2");
        }
        return delta;
    });
    private static final Margin DEFAULT_DELTA = new Margin(2, false);
    /** It walks long frozen stretches again whenever it lowers its threshold, but its visits cost no memory. */
    private static final int VISITS_PER_BIT = 64;

    @Override
    public String name() {
        return "fano";
    }

    @Override
    public String summary() {
        return "The Fano algorithm";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(DELTA, SequentialSearch.LIMIT, Keys.ARITH, Keys.BACKEND);
    }

    @Override
    public boolean needsEbN0(Settings settings) {
        return true;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        SequentialSearch.checkLimit(code, settings);
        return settings.with(DELTA, settings.find(DELTA).orElse(DEFAULT_DELTA));
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        return List.of(Stage.of(
                new FanoDecoder(SequentialSearch.setup(code, settings, VISITS_PER_BIT), settings.get(DELTA).inBits())));
    }
}
