package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.decoder.batchsc.kernel.ScalarFrameLanes;
import io.polarlane.internal.decoder.batchsc.vector.VectorFrameLanes;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.simd.Coarseness;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.KernelSide;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * SC with a frame on each lane.
 *
 * <p>With 16 bits it gives the bits of the lockstep decoder. The two differ only in a few of their ties, in how they
 * rescale odd frames, and in where they saturate, so a frame that meets one of these is handed back.
 */
public final class InterFrameSc implements LaneDecoder {
    /** The shortest code. */
    public static final int MIN_LENGTH = 8;
    /** Working out a dynamic code's frozen values takes time with the cube of its length. */
    public static final int MAX_DYNAMIC_LENGTH = 4096;
    /** While no frozen leaf is contradicted by this much, saturating within a quad changes no decision. */
    private static final int SAFE_CONFLICT = 2048;

    private final Positions data;
    private final FrameLanes lanes;
    private final Kernel walk;
    private final int fgOps;
    private final boolean wide;
    private final @Nullable Screen screen;
    /** The row that is 0 for a frame whose ties keep it from being vouched for. */
    private final int ties;
    private final int enoughWellScaled;
    private final int strong;
    private final int relaxed;
    private final int behind;
    private final Coarseness coarseness;
    /** The lanes whose frame is coarse, those of them that their wider screen settles, and those it is too wide for. */
    private long coarse;
    private long settledCoarse;
    private long tooWide;
    /** The lanes whose frame may hold a NaN. */
    private long suspect;
    private int open;

    /** An LLR has 8 or 16 {@code bits}, and a screen needs 16. */
    public InterFrameSc(MotherCode code, int bits, @Nullable Screen screen, KernelSide side) {
        FrozenSums frozen = new FrozenSums(code);
        FrameLanes.Layout layout =
                new FrameLanes.Layout(code.length(), bits, !frozen.arePlain(), screen == null ? null : screen.toll());
        data = code.data();
        lanes = side == KernelSide.VECTOR && layout.length() >= VectorFrameLanes.MIN_LENGTH
                ? new VectorFrameLanes(layout)
                : new ScalarFrameLanes(layout);
        walk = Schedule.of(code, frozen, layout, lanes);
        fgOps = (int) fgOps(code);
        wide = bits == Short.SIZE;
        this.screen = screen;
        ties = code.isPlain() && screen == null ? FrameLanes.UNAMBIGUOUS : FrameLanes.WEAKEST;
        enoughWellScaled = code.length() / 4;
        strong = screen == null ? 0 : (int) (screen.strongNats() * layout.stepsPerNat());
        relaxed = screen == null || screen.noisyBelow() == 0
                ? strong
                : (int) (screen.relaxedNats() * layout.stepsPerNat());
        behind = screen == null ? 0 : (int) (screen.behindNats() * layout.stepsPerNat());
        coarseness = new Coarseness(
                lanes::channel, code.length(), screen == null ? Double.POSITIVE_INFINITY : screen.coarseNats());
    }

    /** Whether it can decode this code. */
    public static boolean takes(MotherCode code) {
        return code.length() >= MIN_LENGTH && (code.isPlain() || code.length() <= MAX_DYNAMIC_LENGTH);
    }

    /** A count of work that is the same for every frame, however it is decoded. */
    public static long fgOps(MotherCode code) {
        return Schedule.fgOps(code.data(), code.length(), 0);
    }

    @Override
    public int lanes() {
        return lanes.lanes();
    }

    @Override
    public int fewest() {
        return LOADED;
    }

    @Override
    public float byteScale() {
        return wide ? 0 : 0.25f;
    }

    @Override
    public boolean recover(RateMatching matching) {
        return lanes.recover(matching);
    }

    @Override
    public void load(int lane, float[][] llrs, int[] offsets) {
        noteLoaded(lane, lanes.load(lane, llrs, offsets));
    }

    @Override
    public boolean readsMemory() {
        return lanes.readsMemory();
    }

    @Override
    public void load(int lane, MemorySegment llrs, long[] starts) {
        noteLoaded(lane, lanes.load(lane, llrs, starts));
    }

    private void noteLoaded(int lane, boolean numbers) {
        long loaded = ((1L << LOADED) - 1) << lane;
        suspect = numbers ? suspect & ~loaded : suspect | loaded;
    }

    @Override
    public void load(int lane, byte[] values, int[] offsets) {
        lanes.load(lane, values, offsets);
        suspect = 0;
    }

    @Override
    public void decode(int frames, boolean transformed, boolean gathered) {
        lanes.start(frames);
        Kernel.call(walk, 0);
        if (screen != null && coarseness.isOn()) {
            screenCoarseFrames(screen.strongNats(), frames);
        }
        lanes.finish(transformed, gathered ? data : null);
    }

    private void screenCoarseFrames(double strongNats, int frames) {
        coarse = 0;
        settledCoarse = 0;
        tooWide = 0;
        for (long rest = lanes.mayBeCoarse() & (-1L >>> -frames); rest != 0; rest &= rest - 1) {
            int lane = Long.numberOfTrailingZeros(rest);
            if (coarseness.test(lane)) {
                double widening = coarseness.widening(Screen.STEPS_PER_NAT);
                coarse |= 1L << lane;
                if (strongNats * widening > Screen.WIDEST_NATS) {
                    tooWide |= 1L << lane;
                } else {
                    settledCoarse |= (1L << lane)
                            & lanes.above(FrameLanes.WEAKEST, (int) (strongNats * Screen.STEPS_PER_NAT * widening));
                }
            }
        }
    }

    @Override
    public long alone() {
        if (!wide) {
            return suspect;
        }
        long sure = lanes.above(FrameLanes.CONFLICT, -SAFE_CONFLICT)
                & lanes.above(FrameLanes.WELL_SCALED, enoughWellScaled - 1);
        return suspect | ~sure | tooWide | (screen == null ? ambiguous() : 0);
    }

    @Override
    public long inDoubt() {
        if (screen == null) {
            return 0;
        }
        long settled = lanes.above(FrameLanes.WEAKEST, strong);
        if (screen.toll() != null) {
            settled |= ~ambiguous() & ~lanes.above(FrameLanes.RIVAL, -behind - 1);
        }
        long nearly = relaxed < strong ? lanes.above(FrameLanes.WEAKEST, relaxed) & ~settled & ~coarse : 0;
        for (; nearly != 0; nearly &= nearly - 1) {
            if (screen.isNoisy(lanes.magnitudes(Long.numberOfTrailingZeros(nearly), Screen.SAMPLE))) {
                settled |= Long.lowestOneBit(nearly);
            }
        }
        return ~((settled & ~coarse) | settledCoarse);
    }

    @Override
    public long ambiguous() {
        return ~lanes.above(ties, 0);
    }

    @Override
    public int open(int lane) {
        open = lane;
        return 1;
    }

    @Override
    public void words(int rank, long[] words) {
        lanes.words(open, words);
    }

    @Override
    public int sorts() {
        return 0;
    }

    @Override
    public int fgOps() {
        return fgOps;
    }

    @Override
    public BitOps bitOps() {
        return lanes.bitOps();
    }
}
