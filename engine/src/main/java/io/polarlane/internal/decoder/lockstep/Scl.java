package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.fixed.Widths;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.List;

/** List decoding without pruning: the sorted baseline. */
public final class Scl implements Family {
    private static final Key<String> SELECT = Key.choice("select",
            "tuned, or sort for the textbook's baseline, which sorts all branches at every data bit", "tuned", "sort");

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
        return Widths.keysWith(Keys.L, SELECT, Keys.LIST_ARITH);
    }

    @Override
    public boolean hasVectorKernels() {
        return true;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        return Widths.resolve(settings);
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        return List.of(sorts(settings)
                ? Stage.of(LockstepDecoder.sorting(code.mother(), settings.get(Keys.L), Keys.kernels(settings)))
                : ListSearch.of(settings).stage(code, settings, wholeList));
    }

    @Override
    public List<Stage> softStages(Framing code, Settings settings) {
        if (sorts(settings)) {
            throw new IllegalArgumentException(
                    "select=sort gives no confidence or soft output; leave it out, and scl keeps the same list");
        }
        return List.of(ListSearch.of(settings).soft(code, settings, null, null));
    }

    /** The other arithmetics sort anyway. */
    private static boolean sorts(Settings settings) {
        return settings.get(SELECT).equals("sort") && Keys.isFast(settings);
    }
}
