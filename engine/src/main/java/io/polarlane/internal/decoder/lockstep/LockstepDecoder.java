package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Kernels;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.decoder.lockstep.vector.VectorKernels;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.Coarseness;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.KernelSide;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fast SC, SCL and PSCL: quantises a frame, walks the {@link Tree}, and ranks the paths that reach its end. */
public sealed class LockstepDecoder implements TreeDecoder permits BoundedList, LockstepSoftList, SoftPath, WatchfulSc {
    final int size;
    final WalkState walk;
    final Rows rows;
    final NodeBuffers rootBuffers;
    final Ranking ranking;
    float stepsPerNat;
    boolean isCoarse;
    /** What the frame's thresholds are multiplied by. */
    double widening;

    private final int length;
    private final double cutNats;
    private final double gapNats;
    private final Kernel root;
    private final Lanes lanes;
    private final Quantiser quantiser;
    private final Coarseness coarseness;
    private final BitOps bitOps;

    /** Without {@code wholeList}, paths that cannot end as the best are dropped early. */
    public LockstepDecoder(MotherCode code, int listSize, Thresholds thresholds, boolean wholeList, KernelSide side) {
        this(code, listSize, thresholds, wholeList, side, null, null);
    }

    LockstepDecoder(MotherCode code, int listSize, Thresholds thresholds, boolean wholeList, KernelSide side,
            @Nullable ForkLog log, @Nullable PathBound bound) {
        this(code, listSize, thresholds, wholeList, kernels(side), log, bound, null);
    }

    /** On kernels of the caller's, through which a benchmark can watch the forks. */
    public LockstepDecoder(
            MotherCode code, int listSize, Thresholds thresholds, boolean wholeList, Kernels.Factory kernels) {
        this(code, listSize, thresholds, wholeList, kernels, null, null, null);
    }

    private LockstepDecoder(MotherCode code, int listSize, Thresholds thresholds, boolean wholeList,
            Kernels.Factory kernels, @Nullable ForkLog log, @Nullable PathBound bound, @Nullable Shortcuts only) {
        length = code.length();
        cutNats = listSize == 1 ? Double.NEGATIVE_INFINITY : thresholds.cut();
        gapNats = thresholds.gap();
        Shortcuts shortcuts = only != null ? only
                : listSize > 1 && cutNats < gapNats ? Shortcuts.underMt(code, listSize) : Shortcuts.ALL;
        Tree tree = new Tree(code, listSize, wholeList, shortcuts, kernels, log, bound);
        size = tree.size;
        rootBuffers = tree.rootBuffers;
        root = tree.root;
        walk = tree.walk;
        lanes = tree.kernels.lanes();
        rows = tree.kernels.rows();
        quantiser = new Quantiser(tree.kernels.floatToFixed(), rootBuffers.llrs, length);
        short[] steps = rootBuffers.llrs;
        int first = Buffers.START + size - length;
        coarseness = new Coarseness((_, position) -> steps[first + position], length, thresholds.coarse());
        bitOps = tree.kernels.bitOps();
        ranking = new Ranking(listSize);
    }

    /** The same search, if a list on each lane can make it. */
    public static Optional<ShortList> asShortList(
            MotherCode code, int listSize, Thresholds thresholds, boolean wholeList) {
        return ShortList.of(code, listSize, thresholds.cut() * Quantiser.STEPS_PER_NAT,
                thresholds.gap() * Quantiser.STEPS_PER_NAT, thresholds.coarse(), wholeList);
    }

    /** The textbook's list: it walks to every data bit, and sorts all the branches there. */
    public static LockstepDecoder sorting(MotherCode code, int listSize, KernelSide side) {
        return new LockstepDecoder(code, listSize, Thresholds.NONE, true,
                kernels(side), null, null, Shortcuts.NONE);
    }

    /** A list with an {@code mt} in nats for each position, which takes the place of that in the thresholds. */
    public static LockstepDecoder byPosition(
            MotherCode code, int listSize, double[] mts, Thresholds thresholds, boolean wholeList, KernelSide side) {
        double lowest = IntStream.range(0, mts.length).filter(code.data()::contains).mapToDouble(i -> mts[i]).min()
                .orElse(0);
        LockstepDecoder decoder = new LockstepDecoder(code, listSize, thresholds.withMt(lowest), wholeList,
                kernels(side), null, null, Shortcuts.UNLESS_FORKING);
        int padding = decoder.size - mts.length;
        decoder.walk.leafCuts = IntStream.range(-padding, mts.length)
                .mapToDouble(i -> i < 0 ? 0 : thresholds.withMt(mts[i]).cut()).toArray();
        return decoder;
    }

    private static Kernels.Factory kernels(KernelSide side) {
        return side == KernelSide.VECTOR ? VectorKernels::create : Kernels::scalar;
    }

    @Override
    public int decode(float[] channel, int offset) {
        stepsPerNat = quantiser.quantise(channel, offset);
        isCoarse = coarseness.test(0);
        widening = isCoarse ? coarseness.widening(stepsPerNat) : 1;
        start();
        if (declines()) {
            return 0;
        }
        lanes.setRegister(0);
        int paths = Kernel.call(root, 1);
        ranking.read(walk.buffers.metrics, paths);
        return paths;
    }

    /** Whether it leaves a frame that has been quantised to a later stage. */
    boolean declines() {
        return false;
    }

    /** Readies the walk for a frame that has been quantised. */
    void start() {
        walk.start(cutNats * stepsPerNat * widening, gapNats * stepsPerNat * widening);
        walk.leafScale = stepsPerNat * widening;
    }

    @Override
    public void codeword(int rank, long[] words) {
        codewordOnLane(ranking.lane(rank), words);
    }

    void codewordOnLane(int lane, long[] words) {
        NodeResults.copySums(rootBuffers.results, size, lane, words);
        words[0] >>>= size - length;
    }

    /** A finished path's min-sum penalty is the summed magnitude of the channel LLRs that it contradicts. */
    @Override
    public double penalty(int rank) {
        int lane = ranking.lane(rank);
        long penalty = 0;
        for (int j = 0; j < size; j++) {
            int llr = rootBuffers.llrs[Buffers.START + j];
            boolean one = ((NodeResults.sums(rootBuffers.results, size, lane, j >>> 6) >>> j) & 1) != 0;
            penalty += Math.max(one ? llr : -llr, 0);
        }
        return penalty / (double) stepsPerNat;
    }

    @Override
    public BitOps bitOps() {
        return bitOps;
    }

    @Override
    public List<Counter> counters() {
        return List.of(Counter.of(Counter.SORTS, this::sorts), Counter.of(Counter.FG_OPS, this::fgOps));
    }

    int sorts() {
        return walk.buffers.survivors.selections;
    }

    long fgOps() {
        return walk.fgOps;
    }
}
