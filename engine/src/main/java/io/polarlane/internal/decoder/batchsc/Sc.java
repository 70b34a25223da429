package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.fixed.Widths;
import io.polarlane.internal.decoder.lockstep.ListSearch;
import io.polarlane.internal.decoder.lockstep.LockstepDecoder;
import io.polarlane.internal.decoder.lockstep.Thresholds;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.KernelSide;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Successive cancellation. */
public final class Sc implements Family {
    private static final Key<String> BITS = Key.choice("bits",
            "The bits of an LLR: 16, or 8, which is faster in batches and loses a few more frames", "16", "8");
    /** Longer codes gain nothing from lanes, whose rows then outgrow the caches. */
    private static final int LONGEST_ON_LANES = 1 << 14;

    @Override
    public String name() {
        return "sc";
    }

    @Override
    public String summary() {
        return "Successive cancellation";
    }

    @Override
    public List<Key<?>> keys() {
        return Widths.keysWith(BITS, Keys.LIST_ARITH);
    }

    @Override
    public boolean hasVectorKernels() {
        return true;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        if (isNarrow(settings) && (!Keys.isFast(settings) || !InterFrameSc.takes(code.mother()))) {
            throw new IllegalArgumentException("bits=8 needs fast arithmetic, and an N above 4 (with a precoder, up to "
                    + InterFrameSc.MAX_DYNAMIC_LENGTH + "); leave it out");
        }
        return Widths.resolve(settings);
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        if (!isNarrow(settings)) {
            return List.of(stage(code, settings));
        }
        MotherCode mother = code.mother();
        KernelSide kernels = Keys.kernels(settings);
        return List.of(stage(code, kernels, () -> new InterFrameSc(mother, Byte.SIZE, null, kernels),
                side -> new LoneFrame(new InterFrameSc(mother, Byte.SIZE, null, side), mother.length())));
    }

    /** SC as a first stage, with a frame on each lane where that pays. */
    public static Stage stage(Framing code, Settings settings) {
        if (!Keys.isFast(settings)) {
            return ListSearch.ONE_PATH.stage(code, settings, false);
        }
        MotherCode mother = code.mother();
        KernelSide kernels = Keys.kernels(settings);
        return stage(code, kernels, () -> new InterFrameSc(mother, Short.SIZE, null, kernels),
                side -> new LockstepDecoder(
                        mother, 1, Thresholds.NONE, false, side));
    }

    /** The same with a screen, in fast arithmetic. */
    public static Stage stage(Framing code, Settings settings, Screen screen) {
        KernelSide kernels = Keys.kernels(settings);
        return stage(code, kernels, () -> new InterFrameSc(code.mother(), Short.SIZE, screen, kernels),
                side -> new ScreenedSc(code.mother(), screen, side));
    }

    private static Stage stage(Framing code, KernelSide kernels, Supplier<LaneDecoder> lanes,
            Function<KernelSide, TreeDecoder> alone) {
        boolean suitsLanes = InterFrameSc.takes(code.mother()) && code.mother().length() <= LONGEST_ON_LANES;
        List<Counter> counters = counters(code);
        Supplier<Stage> stray = () -> new Stage(alone.apply(KernelSide.SCALAR), counters, null);
        return new Stage(alone.apply(kernels), counters, suitsLanes ? new Stage.OnLanes(lanes, stray) : null);
    }

    private static List<Counter> counters(Framing code) {
        long fgOps = InterFrameSc.fgOps(code.mother());
        return List.of(Counter.of(Counter.FG_OPS, () -> fgOps));
    }

    private static boolean isNarrow(Settings settings) {
        return settings.get(BITS).equals("8");
    }
}
