package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.construction.GapFit;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.decoder.batchlist.vector.ListLanes;
import io.polarlane.internal.decoder.exact.ExactListDecoder;
import io.polarlane.internal.decoder.exact.ExactSoftList;
import io.polarlane.internal.decoder.exact.PruningRules;
import io.polarlane.internal.decoder.fixed.FixedListDecoder;
import io.polarlane.internal.decoder.fixed.Widths;
import io.polarlane.internal.pipeline.soft.Checks;
import io.polarlane.internal.pipeline.soft.PathVoucher;
import io.polarlane.internal.pipeline.soft.Tolerance;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.pipeline.stage.Voucher;
import io.polarlane.internal.simd.KernelSide;
import io.polarlane.internal.spec.Margin;
import io.polarlane.internal.spec.Settings;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a list keeps: its size, the two rules that both arithmetics have, and {@link Keys#COARSE}. Null is off. */
public record ListSearch(int size, @Nullable Margin mt, @Nullable Margin gap, @Nullable Margin coarse) {
    public static final ListSearch ONE_PATH = new ListSearch(1, null, null, null);

    public static ListSearch of(Settings settings) {
        return new ListSearch(settings.get(Keys.L), Keys.mt(settings).orElse(null),
                settings.find(Keys.GAP).orElse(null), settings.find(Keys.COARSE).orElse(null));
    }

    /** Resolves a dynamic {@code mt}, and gives safe thresholds to settings that have neither rule. */
    public static Settings withThresholds(Framing code, Settings settings) {
        if (settings.find(Keys.MT).isPresent() || settings.find(Keys.GAP).isPresent()) {
            return Keys.resolveMt(code, settings);
        }
        double gap = GapFit.nats(code.mother(), code.hasCrc(), settings.get(Keys.L));
        // A tighter mt loses frames sooner than it saves time, so it is set where the gap already implies it.
        Settings safe = settings.with(Keys.MT, Margin.ofNats(-gap)).with(Keys.GAP, Margin.ofNats(gap));
        return !Keys.isFast(settings) || settings.find(Keys.COARSE).isPresent()
                ? safe
                : safe.with(Keys.COARSE, Margin.ofNats(GapFit.coarseNats(code.rate())));
    }

    /** The search in the arithmetic and on the kernels that the settings name. */
    public Stage stage(Framing code, Settings settings, boolean wholeList) {
        if (Keys.isExact(settings)) {
            return exact(code, settings, null, null);
        }
        double[] mts = Keys.mtByPosition(code, settings).orElse(null);
        if (Keys.isFixed(settings)) {
            Thresholds rules = thresholds();
            return Stage.of(new FixedListDecoder(code.mother(), size, Widths.of(settings),
                    position -> Thresholds.cut(mts == null ? rules.mt() : mts[position] * Math.log(2)), rules.gap(),
                    settings.trace()));
        }
        if (mts != null) {
            double[] nats = Arrays.stream(mts).map(bits -> bits * Math.log(2)).toArray();
            return Stage.of(LockstepDecoder.byPosition(
                    code.mother(), size, nats, thresholds(), wholeList, Keys.kernels(settings)));
        }
        Function<KernelSide, TreeDecoder> alone =
                side -> new LockstepDecoder(code.mother(), size, thresholds(), wholeList, side);
        KernelSide kernels = Keys.kernels(settings);
        TreeDecoder tree = alone.apply(kernels);
        return new Stage(tree, tree.counters(),
                LockstepDecoder.asShortList(code.mother(), size, thresholds(), wholeList)
                        .filter(list -> kernels == KernelSide.VECTOR && ListLanes.takes(list))
                        .map(list -> new Stage.OnLanes(
                                () -> new ListLanes(list), () -> Stage.of(alone.apply(KernelSide.SCALAR))))
                        .orElse(null));
    }

    /**
     * The search for the best path alone, straight after SC and in fast arithmetic. SC's path bounds it, unless it is
     * short enough for the lanes, which gain nothing from a narrower gap.
     */
    public Stage afterSc(Framing code, Settings settings) {
        return size > ShortList.MAX_SIZE && BoundedList.takes(code.mother())
                ? Stage.of(new BoundedList(
                        code.mother(), size, thresholds(), false, Keys.kernels(settings), null, Earlier.SC_PATH))
                : stage(code, settings, false);
    }

    /** The search in fast arithmetic, bounded by an earlier answer. */
    public Stage after(Earlier bound, Framing code, Settings settings) {
        return Stage.of(
                new BoundedList(code.mother(), size, thresholds(), code.hasCrc(), Keys.kernels(settings), null, bound));
    }

    /** The same, in doubt wherever what it discards might have changed its answer. */
    public Stage doubting(Earlier bound, Framing code, Settings settings) {
        return Stage.of(new Rung(code, size, thresholds(), Keys.kernels(settings), bound, tolerance(code, settings)));
    }

    /** What vouches for its answers on a plain code, where it keeps no account of what it discards. */
    public Voucher voucher(Framing code, Settings settings) {
        return new PathVoucher(code, new SoftPath(code.mother(), Keys.kernels(settings), Checks.of(code)), size,
                tolerance(code, settings), coarseNats());
    }

    private static Tolerance tolerance(Framing code, Settings settings) {
        return new Tolerance(code, settings.get(Keys.L));
    }

    /** The search in exact arithmetic, with the two rules that only it has. */
    Stage exact(Framing code, Settings settings, @Nullable Margin drift, @Nullable Margin ledger) {
        return Stage.of(new ExactListDecoder(
                code.mother(), size, rules(code, settings, drift, ledger), Keys.trace(code, settings)));
    }

    /** The same search, with an account of what it discards. */
    public Stage soft(Framing code, Settings settings, @Nullable Margin drift, @Nullable Margin ledger) {
        if (Keys.isFixed(settings)) {
            throw new IllegalArgumentException("the bit-true model gives no confidence or soft output; leave out"
                    + " arith=fixed");
        }
        boolean[] checks = Checks.of(code);
        if (Keys.isExact(settings) || drift != null || ledger != null) {
            return Stage.of(new ExactSoftList(
                    code.mother(), size, rules(code, settings, drift, ledger), Keys.trace(code, settings), checks));
        }
        if (Keys.mtByPosition(code, settings).isPresent()) {
            throw new IllegalArgumentException(
                    "soft output with a threshold for each position needs exact path metrics; add arith=exact");
        }
        return Stage.of(size == 1 ? new SoftPath(code.mother(), Keys.kernels(settings), checks) : new LockstepSoftList(
                code.mother(), size, thresholds(), code.hasCrc(), Keys.kernels(settings), checks));
    }

    private PruningRules rules(Framing code, Settings settings, @Nullable Margin drift, @Nullable Margin ledger) {
        double[] capacities = drift == null && ledger == null
                ? new double[code.mother().length()]
                : Keys.channel(code, settings).capacities();
        double[] everywhere = new double[capacities.length];
        Arrays.fill(everywhere, mt == null ? Double.NEGATIVE_INFINITY : mt.inBits());
        return new PruningRules(Keys.mtByPosition(code, settings).orElse(everywhere),
                bits(gap), bits(drift), bits(ledger), capacities);
    }

    /** Infinite if it is off. */
    public double coarseNats() {
        return coarse == null ? Double.POSITIVE_INFINITY : coarse.inNats();
    }

    private Thresholds thresholds() {
        return new Thresholds(mt == null ? Double.NEGATIVE_INFINITY : mt.inNats(),
                gap == null ? Double.POSITIVE_INFINITY : gap.inNats(), coarseNats());
    }

    private static double bits(@Nullable Margin margin) {
        return margin == null ? Double.POSITIVE_INFINITY : margin.inBits();
    }
}
