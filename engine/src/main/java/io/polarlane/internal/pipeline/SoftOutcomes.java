package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.soft.Posterior;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where a batch's soft output goes. Code blocks are independent, so their confidences multiply. */
public final class SoftOutcomes {
    public final double[] confidences;
    /** N for each frame; null unless they are asked for. */
    public final float @Nullable [] llrs;
    public final int length;

    public SoftOutcomes(int frames, int length, boolean withLlrs) {
        this.length = length;
        confidences = new double[frames];
        llrs = withLlrs ? new float[frames * length] : null;
    }

    /** Takes the output of the blocks that have just decoded a frame. */
    void fill(int frame, Framing framing, BlockDecoder[] blocks) {
        int blockLength = framing.matching().length();
        confidences[frame] = 1;
        for (int block = 0; block < blocks.length; block++) {
            Posterior posterior = blocks[block].posterior();
            confidences[frame] *= posterior.confidence();
            if (llrs != null) {
                posterior.softLlrs(blocks[block].matching(), llrs, frame * length + block * blockLength);
            }
        }
        if (llrs != null) {
            Arrays.fill(llrs, frame * length + blocks.length * blockLength, (frame + 1) * length, Posterior.CERTAIN);
        }
    }
}
