package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.Voucher;
import org.jspecify.annotations.Nullable;

/**
 * Takes one code block of a batch's frames through a stage that has a frame on each lane. Frames wait until they fill
 * the lanes. Those that the stage does not settle wait for the next one, or go on alone if that has no lanes.
 */
final class GroupDecoder {
    /** With more handed back, the input is of a kind that keeps the vector kernels busy enough. */
    private static final int MOST_STRAYS = 2;
    private static final int ALWAYS = Counter.ALWAYS.size();
    private static final int SORTS = Counter.ALWAYS.indexOf(Counter.SORTS);
    private static final int FG_OPS = Counter.ALWAYS.indexOf(Counter.FG_OPS);

    private final Framing framing;
    private final Batch batch;
    private final int block;
    private final int stage;
    private final boolean isLastStage;
    private final LaneDecoder lanes;
    private final LaneFeeder feeder;
    private final Payoff payoff;
    private final StageCounts counters;
    private final LaneAnswer answer;
    private final BlockDecoder alone;
    private final BlockDecoder stray;
    private final @Nullable GroupDecoder next;
    /** Whether the next stage builds on this one's codeword. */
    private final boolean handsOn;
    private final @Nullable Voucher voucher;
    private final long[] codeword;
    private final int[] waiting;
    private int count;

    private GroupDecoder(Batch batch, BlockDecoder alone, int stage, Stage.OnLanes onLanes) {
        this.batch = batch;
        this.alone = alone;
        this.stage = stage;
        framing = alone.framing;
        block = alone.block;
        isLastStage = stage == alone.stages.size() - 1;
        lanes = onLanes.lanes().get();
        feeder = new LaneFeeder(framing, block, lanes);
        payoff = new Payoff(lanes.breakEven());
        counters = alone.cascade.counts(stage);
        answer = new LaneAnswer(framing, block, lanes);
        // A later stage's own kernels are kept busy by the frames that are left over.
        stray = stage == 0 ? alone.startingWith(onLanes.stray().get()) : alone;
        next = isLastStage ? null : of(batch, alone, stage + 1);
        handsOn = !isLastStage && alone.stages.get(stage + 1).tree().buildsOn() != Earlier.NOTHING;
        voucher = alone.stages.get(stage).voucher();
        codeword = framing.newBuffer();
        waiting = new int[lanes.lanes()];
    }

    /** For a stage of the decoder that takes a block alone. Null if it has no lanes. */
    static @Nullable GroupDecoder of(Batch batch, BlockDecoder alone, int stage) {
        Stage.OnLanes onLanes = alone.stages.get(stage).onLanes();
        GroupDecoder group = onLanes == null ? null : new GroupDecoder(batch, alone, stage, onLanes);
        return group == null || group.waiting.length < group.lanes.fewest() ? null : group;
    }

    /** Forgets the frames of a batch that failed. */
    void clear() {
        count = 0;
        if (next != null) {
            next.clear();
        }
    }

    void add(int frame) {
        if (!payoff.lanesPay()) {
            goAlone(alone, frame, stage);
            payoff.note(counters.addedTo(FG_OPS, 0));
            return;
        }
        waiting[count++] = frame;
        if (count == waiting.length) {
            decode();
        }
    }

    /** Decodes the frames that still wait, here and at the later stages. */
    void finish() {
        if (count >= lanes.fewest()) {
            decode();
        }
        for (int i = 0; i < count; i++) {
            goAlone(alone, waiting[i], stage);
        }
        count = 0;
        if (next != null) {
            next.finish();
        }
    }

    private void decode() {
        feeder.load(batch, waiting, count);
        lanes.decode(count, !framing.systematic(), answer.gathered);
        long handedBack = lanes.alone() & (-1L >>> -count);
        long doubted = voucher != null && voucher.isAlwaysNeeded() ? -1 : lanes.inDoubt();
        long ambiguous = handsOn || voucher != null ? lanes.ambiguous() : 0;
        for (int lane = 0; lane < count; lane++) {
            if (((handedBack >>> lane) & 1) != 0) {
                payoff.noteHandedBack();
                goAlone(Long.bitCount(handedBack) <= MOST_STRAYS ? stray : alone, waiting[lane], stage);
            } else if (((ambiguous >>> lane) & 1) != 0) {
                goAlone(alone, waiting[lane], stage);
            } else if (!settle(lane, waiting[lane], ((doubted >>> lane) & 1) != 0)) {
                goOn(waiting[lane]);
            }
        }
        count = 0;
    }

    /** Adds a lane's counts to the outcomes, and its answer if that stands. */
    private boolean settle(int lane, int frame, boolean inDoubt) {
        Outcomes outcomes = batch.outcomes;
        int paths = lanes.open(lane);
        payoff.note(lanes.fgOps());
        if (outcomes.counts.length > 0) {
            addCounts(outcomes.counts, frame);
        }
        answer.rank = 0;
        boolean passed = inDoubt ? isVouchedFor(paths, frame) : answer.pick(paths);
        if (!passed && !isLastStage) {
            return false;
        }
        if (!passed || saysNothing(frame)) {
            outcomes.passed[frame] = false;
        }
        answer.unpack(outcomes.payloads, frame * framing.payloadLength());
        return true;
    }

    private boolean isVouchedFor(int paths, int frame) {
        if (voucher == null || !answer.pick(paths)) {
            return false;
        }
        answer.codeword(answer.rank, codeword);
        batch.show(frame);
        return alone.isVouchedFor(voucher, codeword, batch.window.array(), batch.window.offset());
    }

    /** Lanes settle a frame of zeros only as zeros, so a 1 spares a look at LLRs that have left the nearest caches. */
    private boolean saysNothing(int frame) {
        int length = framing.matching().length();
        return answer.mayComeFromZeros() && !batch.source.exceeds(
                batch.start(frame) + (long) block * length, length, answer.evidenceNeeded(), lanes.roundedAway());
    }

    private void addCounts(long[][] counts, int frame) {
        if (lanes.sorts() != 0) {
            counts[SORTS][frame] += lanes.sorts();
        }
        counts[FG_OPS][frame] += lanes.fgOps();
        for (int i = ALWAYS; i < counts.length; i++) {
            counts[i][frame] = counters.addedTo(i, counts[i][frame]);
        }
    }

    private void goOn(int frame) {
        if (next != null) {
            next.add(frame);
            return;
        }
        if (handsOn) {
            answer.codeword(answer.rank, alone.cascade.earlier);
        }
        goAlone(alone, frame, stage + 1);
    }

    private void goAlone(BlockDecoder decoder, int frame, int firstStage) {
        Outcomes outcomes = batch.outcomes;
        batch.show(frame);
        try {
            outcomes.passed[frame] &= decoder.decode(batch.window.array(), batch.window.offset(), outcomes.payloads,
                    frame * framing.payloadLength(), firstStage);
        } catch (IllegalArgumentException e) {
            batch.requireNumbersUpTo(frame);
            throw e;
        }
        for (int i = 0; i < outcomes.counts.length; i++) {
            outcomes.counts[i][frame] = decoder.addCount(i, outcomes.counts[i][frame]);
        }
    }
}
