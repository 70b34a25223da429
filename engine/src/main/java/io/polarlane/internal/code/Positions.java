package io.polarlane.internal.code;

import java.util.Arrays;

/**
 * An immutable set of bit positions that gathers and scatters packed bits.
 *
 * <p>{@link Long#compress} is quick only on some CPUs, so each word's bits can also move in six shifts whose masks are
 * worked out once.
 */
public final class Positions {
    private static final int STEPS = 6;

    private final long[] mask;
    /** For each word and step s, the bits that move down by 2^s, where they stand before that step. */
    private final long[] moves;
    private final int count;

    public Positions(boolean[] members) {
        mask = new long[Bits.words(members.length)];
        moves = new long[mask.length * STEPS];
        int total = 0;
        for (int i = 0; i < members.length; i++) {
            if (members[i]) {
                int word = i >>> 6;
                int at = i & 63;
                int distance = at - Long.bitCount(mask[word]);
                for (int step = 0; step < STEPS; step++) {
                    if (((distance >>> step) & 1) != 0) {
                        moves[word * STEPS + step] |= 1L << at;
                        at -= 1 << step;
                    }
                }
                mask[word] |= 1L << i;
                total++;
            }
        }
        count = total;
    }

    public int count() {
        return count;
    }

    public boolean contains(int index) {
        return Bits.get(mask, index) != 0;
    }

    /** Membership of the positions {@code 64 * index} and up, one bit each. */
    public long word(int index) {
        return mask[index];
    }

    /** The bits of a word that {@link #gather} moves down by 2^{@code step}, where they stand before that step. */
    public long moves(int index, int step) {
        return moves[index * STEPS + step];
    }

    /** The first {@code length} positions as a mask in hex, with position 0 as the leftmost bit. */
    public String hex(int length) {
        return Bits.hex(mask, length);
    }

    /** Packs the bits of {@code from} that stand at these positions into the start of {@code to}. */
    public void gather(long[] from, long[] to, boolean byInstruction) {
        long pending = 0;
        int filled = 0;
        for (int word = 0; word < mask.length; word++) {
            long members = mask[word];
            if (members == 0) {
                continue;
            }
            long x = from[word] & members;
            if (byInstruction) {
                x = Long.compress(x, members);
            } else if (members != -1) {
                for (int step = 0; step < STEPS; step++) {
                    long moving = x & moves[word * STEPS + step];
                    x = (x ^ moving) | (moving >>> (1 << step));
                }
            }
            pending |= x << filled;
            to[filled >>> 6] = pending;
            int next = filled + Long.bitCount(members);
            if ((next ^ filled) >= 64) {
                pending = (x >>> 1) >>> ~filled;
            }
            filled = next;
        }
        if ((filled & 63) != 0) {
            to[filled >>> 6] = pending;
        }
    }

    /** The reverse of {@link #gather}; other positions become 0. */
    public void scatter(long[] from, long[] to) {
        Arrays.fill(to, 0);
        int taken = 0;
        for (int word = 0; word < mask.length; word++) {
            int size = Long.bitCount(mask[word]);
            if (size == 0) {
                continue;
            }
            long x = from[taken >>> 6] >>> taken;
            if ((taken & 63) + size > 64) {
                x |= from[(taken >>> 6) + 1] << -taken;
            }
            for (int step = STEPS - 1; step >= 0; step--) {
                long moving = moves[word * STEPS + step];
                x = (x & ~moving) | ((x << (1 << step)) & moving);
            }
            to[word] = x & mask[word];
            taken += size;
        }
    }
}
