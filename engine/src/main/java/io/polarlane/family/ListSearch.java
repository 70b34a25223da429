package io.polarlane.family;

import io.polarlane.batch.Stage;
import io.polarlane.core.Framing;
import io.polarlane.core.TreeDecoder;
import io.polarlane.design.GapFit;
import io.polarlane.exact.ExactListDecoder;
import io.polarlane.exact.ExactSoftList;
import io.polarlane.exact.PruningRules;
import io.polarlane.fast.BoundedList;
import io.polarlane.fast.LockstepDecoder;
import io.polarlane.fast.LockstepSoftList;
import io.polarlane.fast.SoftPath;
import io.polarlane.kernel.Kernels;
import io.polarlane.kernel.ShortList;
import io.polarlane.soft.Checks;
import io.polarlane.spec.Margin;
import io.polarlane.spec.Settings;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a list keeps: its size, and the two rules that both arithmetics have. A null rule is off. */
record ListSearch(int size, @Nullable Margin mt, @Nullable Margin gap) {
    static final ListSearch ONE_PATH = new ListSearch(1, null, null);

    static ListSearch of(Settings settings) {
        return new ListSearch(
                settings.get(Keys.L), Keys.mt(settings).orElse(null), settings.find(Keys.GAP).orElse(null));
    }

    /** Resolves a dynamic {@code mt}, and gives safe thresholds to settings that have neither rule. */
    static Settings withThresholds(Framing code, Settings settings) {
        if (settings.find(Keys.MT).isPresent() || settings.find(Keys.GAP).isPresent()) {
            return Keys.resolveMt(code, settings);
        }
        double gap = GapFit.nats(code.mother(), code.hasCrc(), settings.get(Keys.L));
        // A tighter mt loses frames sooner than it saves time, so it is set where the gap already implies it.
        return settings.with(Keys.MT, Margin.ofNats(-gap)).with(Keys.GAP, Margin.ofNats(gap));
    }

    /** The search in the arithmetic and on the kernels that the settings name. */
    Stage stage(Framing code, Settings settings, boolean wholeList) {
        if (Keys.isExact(settings)) {
            return exact(code, settings, null, null);
        }
        Function<Kernels.Side, TreeDecoder> alone =
                side -> new LockstepDecoder(code.mother(), size, mtNats(), gapNats(), wholeList, side);
        Kernels.Side kernels = Keys.kernels(settings);
        TreeDecoder tree = alone.apply(kernels);
        return new Stage(tree, tree.counters(),
                LockstepDecoder.asShortList(code.mother(), size, mtNats(), gapNats(), wholeList)
                        .flatMap(kernels::listLanes)
                        .map(lanes -> new Stage.OnLanes(lanes, () -> Stage.of(alone.apply(Kernels::scalar))))
                        .orElse(null));
    }

    /**
     * The search for the best path alone, straight after SC and in fast arithmetic. SC's path bounds it, unless it is
     * short enough for the lanes, which gain nothing from a narrower gap.
     */
    Stage afterSc(Framing code, Settings settings) {
        return size > ShortList.MAX_SIZE && BoundedList.takes(code.mother())
                ? Stage.of(new BoundedList(code.mother(), size, mtNats(), gapNats(), Keys.kernels(settings)))
                : stage(code, settings, false);
    }

    /** The search in exact arithmetic, with the two rules that only it has. */
    Stage exact(Framing code, Settings settings, @Nullable Margin drift, @Nullable Margin ledger) {
        return Stage.of(new ExactListDecoder(
                code.mother(), size, rules(code, settings, drift, ledger), Keys.trace(code, settings)));
    }

    /** The same search, with an account of what it discards. */
    Stage soft(Framing code, Settings settings, @Nullable Margin drift, @Nullable Margin ledger) {
        boolean[] checks = Checks.of(code);
        if (Keys.isExact(settings) || drift != null || ledger != null) {
            return Stage.of(new ExactSoftList(
                    code.mother(), size, rules(code, settings, drift, ledger), Keys.trace(code, settings), checks));
        }
        return Stage.of(size == 1 ? new SoftPath(code.mother(), Keys.kernels(settings), checks) : new LockstepSoftList(
                code.mother(), size, mtNats(), gapNats(), code.hasCrc(), Keys.kernels(settings), checks));
    }

    private PruningRules rules(Framing code, Settings settings, @Nullable Margin drift, @Nullable Margin ledger) {
        double[] capacities = drift == null && ledger == null
                ? new double[code.mother().length()]
                : Keys.channel(code, settings).capacities();
        return new PruningRules(mt == null ? Double.NEGATIVE_INFINITY : mt.inBits(),
                bits(gap), bits(drift), bits(ledger), capacities);
    }

    private double mtNats() {
        return mt == null ? Double.NEGATIVE_INFINITY : mt.inNats();
    }

    private double gapNats() {
        return gap == null ? Double.POSITIVE_INFINITY : gap.inNats();
    }

    private static double bits(@Nullable Margin margin) {
        return margin == null ? Double.POSITIVE_INFINITY : margin.inBits();
    }
}
