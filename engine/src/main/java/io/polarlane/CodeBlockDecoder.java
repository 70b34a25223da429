package io.polarlane;

import io.polarlane.core.BitOps;
import io.polarlane.core.Framing;
import io.polarlane.core.TreeDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes one code block of a frame through rate recovery, the tree decoders and the CRC check. */
final class CodeBlockDecoder {
    private final Framing framing;
    private final int block;
    /** Tried in turn until one gives a path that passes the CRC. Only {@code ascl} has more than one. */
    private final TreeDecoder[] stages;
    /** Null where the caller's LLRs are the mother code's, so that they are read in place. */
    private final float @Nullable [] motherLlrs;
    private final BitOps bitOps;
    private final long[] codeword;
    private final long[] data;
    private int stagesRun;
    private int paths;
    private int chosenRank;

    private CodeBlockDecoder(Framing framing, int block, TreeDecoder[] stages) {
        this.framing = framing;
        this.block = block;
        this.stages = stages;
        bitOps = stages[0].bitOps();
        motherLlrs = framing.matching().isIdentity() ? null : framing.matching().newMotherLlrs();
        codeword = framing.newBuffer();
        data = framing.newBuffer();
    }

    /** Without {@code wholeList} only the best path is wanted. */
    static CodeBlockDecoder[] forEachBlock(Code code, DecoderOptions options, boolean wholeList) {
        CodeBlockDecoder[] blocks = new CodeBlockDecoder[code.framing().blocks()];
        Arrays.setAll(blocks,
                i -> new CodeBlockDecoder(code.framing(), i, TreeDecoders.stages(code, options, wholeList)));
        return blocks;
    }

    /** Decodes this block's part of a frame into its part of the payload. The offsets are those of the whole frame. */
    boolean decode(float[] frame, int frameOffset, byte[] payload, int payloadOffset) {
        float[] llrs = frame;
        int offset = frameOffset + block * framing.matching().length();
        if (motherLlrs != null) {
            framing.matching().recover(llrs, offset, motherLlrs);
            llrs = motherLlrs;
            offset = 0;
        }
        boolean passed = false;
        paths = 0;
        for (stagesRun = 0; stagesRun < stages.length && !passed; ) {
            paths = stages[stagesRun].decode(llrs, offset);
            stagesRun++;
            passed = pick();
        }
        framing.segmentation().unpack(data, block, payload, payloadOffset, bitOps);
        return passed;
    }

    /** How many paths of the last frame reached the end. */
    int paths() {
        return paths;
    }

    /** The rank of the path that {@link #decode} gave. */
    int chosenRank() {
        return chosenRank;
    }

    /** Writes a path's part of the payload, and tells whether it passes the CRC. */
    boolean payload(int rank, byte[] payload) {
        boolean passed = extract(rank);
        framing.segmentation().unpack(data, block, payload, 0, bitOps);
        return passed;
    }

    double metric(int rank) {
        return rank < paths ? stages[stagesRun - 1].penalty(rank) : Double.POSITIVE_INFINITY;
    }

    int sorts() {
        int sorts = 0;
        for (int i = 0; i < stagesRun; i++) {
            sorts += stages[i].sorts();
        }
        return sorts;
    }

    long fgOps() {
        long fgOps = 0;
        for (int i = 0; i < stagesRun; i++) {
            fgOps += stages[i].fgOps();
        }
        return fgOps;
    }

    int stackSize() {
        return stages[0].stackSize();
    }

    /** Leaves in {@code data} the best path that passes the CRC, or else the best path. */
    private boolean pick() {
        for (chosenRank = 0; chosenRank < paths; chosenRank++) {
            if (extract(chosenRank)) {
                return true;
            }
        }
        chosenRank = 0;
        if (paths == 0) {
            Arrays.fill(data, 0);
        } else if (paths > 1) {
            extract(0);
        }
        return false;
    }

    private boolean extract(int rank) {
        stages[stagesRun - 1].codeword(rank, codeword);
        return framing.extract(codeword, block, data, bitOps);
    }
}
