package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import java.util.Arrays;

/** The data bits that a code block is decoded to, picked by the CRC from a stage's paths. */
abstract class Answer {
    final Framing framing;
    final int block;
    final BitOps bitOps;
    final long[] data;
    /** That of the path that was picked. */
    int rank;

    Answer(Framing framing, int block, BitOps bitOps) {
        this.framing = framing;
        this.block = block;
        this.bitOps = bitOps;
        data = framing.newBuffer();
    }

    /** Takes the data bits of a path, and tells whether they pass the CRC. */
    abstract boolean take(int path);

    /** Takes the best path that passes the CRC, or else the best path, and tells which. */
    final boolean pick(int paths) {
        for (int path = 0; path < paths; path++) {
            if (take(path)) {
                rank = path;
                return true;
            }
        }
        rank = 0;
        if (paths == 0) {
            Arrays.fill(data, 0);
        } else if (paths > 1) {
            take(0);
        }
        return false;
    }

    /**
     * How many LLRs it needs that are not rounded to 0. Ties are decided as 0, and zeros pass most CRCs, so that
     * answer needs as many as it has bits.
     */
    final int evidenceNeeded() {
        int bits = framing.segmentation().blockLength();
        return framing.hasCrc() && Bits.areZero(data, bits) ? bits : 1;
    }

    final boolean mayComeFromZeros() {
        return data[0] == 0 || evidenceNeeded() > 1;
    }

    /** Writes the block's part of the payload that starts at {@code offset}. */
    final void unpack(byte[] payloads, int offset) {
        framing.segmentation().unpack(data, block, payloads, offset, bitOps);
    }
}
