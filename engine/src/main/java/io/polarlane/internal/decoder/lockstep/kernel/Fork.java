package io.polarlane.internal.decoder.lockstep.kernel;

import io.polarlane.internal.code.Bits;

/** A record of one {@link Lanes#choose}: the metrics on offer, and one bit a lane for the branches discarded. */
public final class Fork {
    public final short[] metrics;
    public final short[] others;
    public final long[] likelierLost;
    public final long[] othersLost;
    public int paths;
    /** The survivors that are likelier branches, and so come first. */
    public int likelierCount;
    /** The leaf after its node. */
    public int end;

    public Fork(int listSize) {
        metrics = new short[Buffers.padded(listSize)];
        others = new short[metrics.length];
        likelierLost = new long[Bits.words(listSize)];
        othersLost = new long[likelierLost.length];
    }

    /** Notes the outcome. The marks count only if the list changes. */
    public void note(Branches survivors, boolean changed) {
        likelierCount = changed ? survivors.likelierCount : paths;
        int word = 0;
        int rest = paths;
        do {
            long live = -1L >>> -Math.min(rest, Long.SIZE);
            likelierLost[word] = changed ? live & ~survivors.likelier[word] : 0;
            othersLost[word] = changed ? live & ~survivors.others[word] : live;
            word++;
            rest -= Long.SIZE;
        } while (rest > 0);
    }

    /** The lane before this fork of the path that has this lane after it. */
    public int parent(int lane) {
        long[] lost = lane < likelierCount ? likelierLost : othersLost;
        int skipped = lane < likelierCount ? lane : lane - likelierCount;
        int word = 0;
        for (; skipped >= Long.bitCount(~lost[word]); word++) {
            skipped -= Long.bitCount(~lost[word]);
        }
        return Long.SIZE * word + Long.numberOfTrailingZeros(Long.expand(1L << skipped, ~lost[word]));
    }
}
