package io.polarlane.cli.commands;

import io.polarlane.Code;
import io.polarlane.Coreset;
import io.polarlane.bench.FrameSource;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes slots that hold one DCI each. The other REGs hold the channel's noise, or zeros if there is no channel. */
final class SlotFiller {
    private static final int CCE_BITS = 108;

    private final int[] positions;
    private final @Nullable FrameSource source;
    private final float[] slot;
    private final byte[] zeros;
    private final byte[] ones;
    private final float[] llrs;
    private final float[] opposite;

    SlotFiller(Code code, Coreset coreset, int cce, @Nullable FrameSource source) {
        if (!code.spec().startsWith("nr-dci")) {
            throw new IllegalArgumentException("only a DCI goes into a CORESET; use --code nr-dci, or leave out the"
                    + " CORESET's options");
        }
        int length = code.length();
        if (length % CCE_BITS != 0) {
            throw new IllegalArgumentException("E = " + length + " fills no aggregation level; use 108 bits for each"
                    + " CCE: 108, 216, 432, 864 or 1728");
        }
        positions = coreset.positions(cce, length / CCE_BITS);
        this.source = source;
        slot = new float[coreset.length()];
        zeros = new byte[length];
        ones = new byte[length];
        Arrays.fill(ones, (byte) 1);
        llrs = new float[length];
        opposite = new float[length];
    }

    int length() {
        return slot.length;
    }

    /** The DCI's LLRs are those that it would have without a CORESET, or ±1. The array is used again. */
    float[] slot(long frame, byte[] codeword) {
        if (source != null) {
            fillWithNoise(source, frame);
            source.transmit(frame, codeword, llrs);
        }
        for (int i = 0; i < positions.length; i++) {
            slot[positions[i]] = source == null ? 1 - 2 * codeword[i] : llrs[i];
        }
        return slot;
    }

    /** Opposite words in the same noise average to that noise. Negative indices draw noise that no frame has. */
    private void fillWithNoise(FrameSource channel, long frame) {
        for (int start = 0; start < slot.length; start += llrs.length) {
            long index = -1 - frame * slot.length - start;
            channel.transmit(index, zeros, llrs);
            channel.transmit(index, ones, opposite);
            for (int i = 0; i < Math.min(llrs.length, slot.length - start); i++) {
                slot[start + i] = llrs[i] == -opposite[i] ? 0 : (llrs[i] + opposite[i]) / 2;
            }
        }
    }
}
