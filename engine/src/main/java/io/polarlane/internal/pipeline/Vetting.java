package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Identities;
import io.polarlane.internal.code.Silence;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import org.jspecify.annotations.Nullable;

/** Keeps noise from passing where a code has no CRC, or too little of one. For one thread. */
interface Vetting {
    /** Null where the code asks for none. */
    static @Nullable Vetting of(Framing framing) {
        Silence silence = framing.silence();
        if (silence != null) {
            long[] codeword = framing.newBuffer();
            byte[] bits = new byte[framing.length()];
            return (tree, rank, _, llrs, offset) -> {
                tree.codeword(rank, codeword);
                framing.matching().send(codeword, bits, 0);
                return silence.isRuledOut(llrs, offset, bits);
            };
        }
        Identities identities = framing.outer().identities();
        double needed = identities == null ? 0 : identities.evidenceNeeded(framing.payloadLength());
        return needed > 0 ? new IdentityVetting(framing, needed) : null;
    }

    /** Whether this path of the tree's last frame is to be believed. {@code llrs} are those of the bits sent. */
    boolean believes(TreeDecoder tree, int rank, int paths, float[] llrs, int offset);
}
