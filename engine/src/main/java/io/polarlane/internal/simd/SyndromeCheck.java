package io.polarlane.internal.simd;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How to tell that a lone path's hard decisions are a word of a node, so that walking it would give that word.
 *
 * @param frozen the node's frozen leaves, one bit each
 * @param logDistance two words of the node differ in at least 2^{@code logDistance} bits
 */
public record SyndromeCheck(long frozen, int logDistance) {
    private static final int MAX_SIZE = 64;
    private static final int MAX_LOG_DISTANCE = 2;

    /** A code has words of small weight only where its LLRs are strong. Elsewhere looking does not pay: null. */
    public static @Nullable SyndromeCheck of(IntPredicate isData, int size, int position) {
        if (size > MAX_SIZE) {
            return null;
        }
        long frozen = 0;
        int logDistance = Integer.SIZE;
        for (int i = 0; i < size; i++) {
            if (isData.test(position + i)) {
                logDistance = Math.min(logDistance, Integer.bitCount(i));
            } else {
                frozen |= 1L << i;
            }
        }
        return logDistance <= MAX_LOG_DISTANCE ? new SyndromeCheck(frozen, logDistance) : null;
    }
}
