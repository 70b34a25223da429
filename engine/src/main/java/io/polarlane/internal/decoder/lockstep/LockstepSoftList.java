package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.simd.KernelSide;
import io.polarlane.internal.simd.Odds;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fast list with a {@link ForkLog}. It keeps the same paths, but takes no shortcut past a branch that counts. */
public final class LockstepSoftList extends LockstepDecoder implements SoftList {
    /** A branch is logged if it is within this many nats of the best path, however tight the pruning. */
    private static final float HORIZON_NATS = 14;
    /** Once no penalty can change the winner, paths this far behind it are logged and dropped. */
    private static final float RIVAL_NATS = 20;
    /** Stands for the branches beyond that, so that only a list of the whole code is ever certain. */
    private static final double UNSEEN = 1e-12;

    private final ForkLog log;
    private final Odds odds;
    private final UnvisitedMass unvisited;
    private final int dataBits;
    /** Where only the best path is wanted, the usual decoder: it settles a tie for the lead in a way of its own. */
    private final @Nullable LockstepDecoder umpire;
    private final long[] umpiresWord;
    private boolean umpired;
    private int paths;

    /** For a list of 2 or more. It answers as a {@link LockstepDecoder} of the same arguments does. */
    public LockstepSoftList(MotherCode code, int listSize, Thresholds thresholds, boolean wholeList, KernelSide side,
            boolean[] checks) {
        // A list with room for every codeword keeps them all, and so gives the exact posterior.
        super(code, listSize, thresholds, wholeList || listSize >= Math.scalb(1.0, code.data().count()), side,
                new ForkLog(code.data().count(), listSize), null);
        log = Objects.requireNonNull(walk.log);
        dataBits = code.data().count();
        odds = rows.newOdds(code.length());
        unvisited = new UnvisitedMass(log, odds, rows.newDiscards(listSize), checks, size - code.length());
        umpire = wholeList ? null : new LockstepDecoder(code, listSize, thresholds, false, side);
        umpiresWord = new long[Bits.words(code.length())];
    }

    @Override
    public int decode(float[] channel, int offset) {
        paths = super.decode(channel, offset);
        umpired = false;
        if (umpire != null && ranking.isTied()) {
            umpired = true;
            umpire.decode(channel, offset);
            umpire.codeword(0, umpiresWord);
            // If more words tie than the list holds, the umpire's may be missing, and then stands in for the first.
            for (int lane = 0; lane < paths; lane++) {
                codewordOnLane(lane, odds.word);
                if (Arrays.equals(odds.word, umpiresWord)) {
                    ranking.promote(lane);
                }
            }
        }
        return paths;
    }

    @Override
    public void codeword(int rank, long[] words) {
        if (umpired && rank == 0) {
            System.arraycopy(umpiresWord, 0, words, 0, umpiresWord.length);
        } else {
            super.codeword(rank, words);
        }
    }

    @Override
    void start() {
        super.start();
        log.count = 0;
        log.cut = walk.cut;
        walk.lookAsFarAs(HORIZON_NATS * stepsPerNat, RIVAL_NATS * stepsPerNat);
    }

    @Override
    public int listSize() {
        return walk.buffers.listSize;
    }

    @Override
    public Odds odds() {
        return odds;
    }

    @Override
    public double unvisited(int rank) {
        boolean wholeCode = Integer.numberOfTrailingZeros(Integer.highestOneBit(paths)) == dataBits;
        return wholeCode ? 0 : unvisited.over(ranking.lane(rank), stepsPerNat) + UNSEEN;
    }

    @Override
    public int rivals(int rank, double nats, long[][] codewords) {
        short[] metrics = walk.buffers.metrics;
        int own = ranking.lane(rank);
        double bound = metrics[own] + nats * stepsPerNat;
        int count = 0;
        for (int lane = 0; lane < paths; lane++) {
            if (metrics[lane] <= bound && lane != own) {
                codewordOnLane(lane, codewords[count++]);
            }
        }
        return count;
    }
}
