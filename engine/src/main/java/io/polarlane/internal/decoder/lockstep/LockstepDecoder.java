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
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Side;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fast SC, SCL and PSCL: quantises a frame, walks the {@link Tree}, and ranks the paths that reach its end. */
public sealed class LockstepDecoder implements TreeDecoder permits BoundedList, LockstepSoftList, SoftPath {
    final int size;
    final WalkState walk;
    final Rows rows;
    final NodeBuffers rootBuffers;
    final Ranking ranking;
    float stepsPerNat;

    private final int length;
    private double cutNats;
    private final double gapNats;
    private final Kernel root;
    private final Lanes lanes;
    private final Quantiser quantiser;
    private final BitOps bitOps;

    /**
     * Thresholds are in nats, and an infinite one switches its rule off. Without {@code wholeList}, paths that cannot
     * end as the best are dropped early.
     */
    public LockstepDecoder(MotherCode code, int listSize, double mt, double gap, boolean wholeList, Side side) {
        this(code, listSize, mt, gap, wholeList, side, null, null);
    }

    LockstepDecoder(MotherCode code, int listSize, double mt, double gap, boolean wholeList, Side side,
            @Nullable ForkLog log, @Nullable ScBound bound) {
        this(code, listSize, mt, gap, wholeList, side == Side.VECTOR ? VectorKernels::create : Kernels::scalar, log,
                bound);
    }

    /** On kernels of the caller's, through which a benchmark can watch the forks. */
    public LockstepDecoder(
            MotherCode code, int listSize, double mt, double gap, boolean wholeList, Kernels.Factory kernels) {
        this(code, listSize, mt, gap, wholeList, kernels, null, null);
    }

    private LockstepDecoder(MotherCode code, int listSize, double mt, double gap, boolean wholeList,
            Kernels.Factory kernels, @Nullable ForkLog log, @Nullable ScBound bound) {
        length = code.length();
        cutNats = listSize == 1 ? Double.NEGATIVE_INFINITY : cutNats(mt, gap);
        gapNats = gap;
        Tree tree = new Tree(code, listSize, wholeList, listSize > 1 && cutNats < gapNats, kernels, log, bound);
        size = tree.size;
        rootBuffers = tree.rootBuffers;
        root = tree.root;
        walk = tree.walk;
        lanes = tree.kernels.lanes();
        rows = tree.kernels.rows();
        quantiser = new Quantiser(tree.kernels.floatToFixed(), length);
        bitOps = tree.kernels.bitOps();
        ranking = new Ranking(listSize);
    }

    /** The same search, if a list on each lane can make it. */
    public static Optional<ShortList> asShortList(
            MotherCode code, int listSize, double mt, double gap, boolean wholeList) {
        return ShortList.of(
                code, listSize, cutNats(mt, gap) * Quantiser.STEPS_PER_NAT, gap * Quantiser.STEPS_PER_NAT, wholeList);
    }

    /** The less likely branch has a bit metric below mt exactly when |λ| > ln(2·exp(−mt) − 1). */
    private static double cutNats(double mt, double gap) {
        return Math.min(StrictMath.log(2 - StrictMath.exp(mt)) - mt, gap);
    }

    /** SC that can be told to {@link #watch}. */
    public static LockstepDecoder watchful(MotherCode code, Side side) {
        return new LockstepDecoder(code, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true, side);
    }

    /** Sets the magnitude up to which a data leaf makes a {@link #watchful} decoder hesitate. */
    public void watch(double weakNats) {
        cutNats = weakNats;
    }

    /** The summed magnitude, in steps of 1/16 nat, of the last frame's first LLRs. */
    public int magnitudes(int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(rootBuffers.llrs[Buffers.START + i]);
        }
        return stepsPerNat == Quantiser.STEPS_PER_NAT ? sum : Integer.MAX_VALUE;
    }

    /** Whether the last frame had a data leaf that was no stronger than {@link #watch} was told. */
    public boolean hesitated() {
        return walk.hesitated;
    }

    @Override
    public int decode(float[] channel, int offset) {
        stepsPerNat = quantiser.quantise(channel, offset);
        start();
        lanes.setRegister(0);
        int paths = Kernel.call(root, 1);
        ranking.read(walk.buffers.metrics, paths);
        return paths;
    }

    /** Readies the walk for a frame that has been quantised. */
    void start() {
        walk.start(cutNats * stepsPerNat, gapNats * stepsPerNat);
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
