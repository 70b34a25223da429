package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.fixed.Widths;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.List;

/** List decoding with pruning. It has safe thresholds until a rule is named, which switches the others off. */
public final class Pscl implements Family {
    private static final Key<Margin> DRIFT =
            Margin.key("drift", "Discards a branch that is more than this below the sum of the capacities so far");
    private static final Key<Margin> LEDGER =
            Margin.key("ledger", "Discards a branch that is more than this below the best discarded path");

    @Override
    public String name() {
        return "pscl";
    }

    @Override
    public String summary() {
        return "List decoding with pruning, at safe thresholds unless a rule is named";
    }

    @Override
    public List<Key<?>> keys() {
        return Widths.keysWith(Keys.L, Keys.MT, Keys.GAP, Keys.COARSE, DRIFT, LEDGER, Keys.LIST_ARITH);
    }

    @Override
    public boolean impliesExact(Settings settings) {
        return Family.super.impliesExact(settings) || usesCapacities(settings);
    }

    @Override
    public boolean needsEbN0(Settings settings) {
        return Keys.hasDynamicMt(settings) || usesCapacities(settings);
    }

    @Override
    public boolean hasVectorKernels() {
        return true;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        if (Keys.isFixed(settings) && settings.find(Keys.COARSE).isPresent()) {
            throw new IllegalArgumentException("the bit-true model has the same thresholds for every frame; leave out"
                    + " coarse, and widen gap instead");
        }
        return Widths.resolve(usesCapacities(settings) ? Keys.resolveMt(code, settings)
                : ListSearch.withThresholds(code, settings));
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        ListSearch search = ListSearch.of(settings);
        return List.of(usesCapacities(settings)
                ? search.exact(code, settings, settings.find(DRIFT).orElse(null), settings.find(LEDGER).orElse(null))
                : search.stage(code, settings, wholeList));
    }

    @Override
    public List<Stage> softStages(Framing code, Settings settings) {
        return List.of(ListSearch.of(settings)
                .soft(code, settings, settings.find(DRIFT).orElse(null), settings.find(LEDGER).orElse(null)));
    }

    private static boolean usesCapacities(Settings settings) {
        return settings.find(DRIFT).isPresent() || settings.find(LEDGER).isPresent();
    }
}
