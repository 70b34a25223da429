package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.WatchfulSc;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.KernelSide;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SC and its {@link Screen} for a frame that comes alone. The lockstep decoder is far quicker than lanes that are all
 * but empty, and can tell that no decision was weak. Only the other frames need the lanes, for their rival's score.
 */
public final class ScreenedSc implements TreeDecoder {
    private static final float[] NO_FRAME = {};

    private final Screen screen;
    private final WatchfulSc sc;
    private final @Nullable LoneFrame scoring;
    private float[] llrs = NO_FRAME;
    private int offset;

    public ScreenedSc(MotherCode code, Screen screen, KernelSide side) {
        this.screen = screen;
        sc = new WatchfulSc(code, screen.coarseNats(), side);
        scoring = screen.toll() == null
                ? null
                : new LoneFrame(new InterFrameSc(code, Short.SIZE, screen, side), code.length());
    }

    @Override
    public int decode(float[] channel, int start) {
        llrs = channel;
        offset = start;
        sc.watch(screen.strongNats());
        return sc.decode(channel, start);
    }

    @Override
    public boolean doubts(int rank) {
        if (sc.wasCoarse()) {
            return sc.hesitated();
        }
        if (sc.hesitated() && screen.noisyBelow() > 0 && screen.isNoisy(sc.magnitudes(Screen.SAMPLE))) {
            sc.watch(screen.relaxedNats());
            sc.decode(llrs, offset);
        }
        if (!sc.hesitated() || scoring == null) {
            return sc.hesitated();
        }
        scoring.decode(llrs, offset);
        return scoring.doubts(0);
    }

    @Override
    public void codeword(int rank, long[] words) {
        sc.codeword(rank, words);
    }

    @Override
    public double penalty(int rank) {
        return sc.penalty(rank);
    }

    @Override
    public BitOps bitOps() {
        return sc.bitOps();
    }

    @Override
    public List<Counter> counters() {
        return List.of();
    }
}
