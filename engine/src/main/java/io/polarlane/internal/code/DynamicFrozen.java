package io.polarlane.internal.code;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What an upper triangular precoder makes of the transform's input u: each frozen bit is a sum of u at earlier data
 * positions. A frozen position whose sum has any term is <em>forced</em>. Immutable.
 */
public final class DynamicFrozen {
    private static final long[] NONE = {};

    private final Positions data;
    private final Positions forced;
    /** For a data position, its row of the precoder without the diagonal. */
    private final long[][] rows;
    /** For a data position, the forced positions whose sums it is in. */
    private final long[][] effects;
    /** For a forced position, the data positions in its sum. */
    private final long[][] checks;
    private final boolean changesData;

    /** {@code rows} holds the precoder's packed rows, without the diagonal. They must not change afterwards. */
    DynamicFrozen(Positions data, long[][] rows) {
        int length = rows.length;
        this.data = data;
        this.rows = rows;
        effects = new long[length][];
        checks = new long[length][];
        Arrays.fill(checks, NONE);
        boolean changed = false;
        for (int i = length - 1; i >= 0; i--) {
            effects[i] = data.contains(i) ? rows[i].clone() : NONE;
            for (int j = i + 1; j < length && data.contains(i); j++) {
                if (data.contains(j) && Bits.get(rows[i], j) != 0) {
                    // u at j is given, so the carrier bit there must undo this row's 1.
                    Bits.set(effects[i], j, 0);
                    Bits.add(effects[i], effects[j], j >>> 6);
                    changed = true;
                }
            }
            addToChecks(i);
        }
        changesData = changed;
        boolean[] isForced = new boolean[length];
        IntStream.range(0, length).forEach(i -> isForced[i] = checks[i].length > 0);
        forced = new Positions(isForced);
    }

    private void addToChecks(int position) {
        for (int word = 0; word < effects[position].length; word++) {
            for (long rest = effects[position][word]; rest != 0; rest &= rest - 1) {
                int frozen = 64 * word + Long.numberOfTrailingZeros(rest);
                // Positions come in falling order, so the first is the highest.
                checks[frozen] = checks[frozen].length > 0 ? checks[frozen] : new long[Bits.words(position + 1)];
                Bits.set(checks[frozen], position, 1);
            }
        }
    }

    Positions forced() {
        return forced;
    }

    /** Whether u differs from the carrier v at some data position. */
    boolean changesData() {
        return changesData;
    }

    /** Among the positions {@code 64 * word} and up, the frozen bits that a 1 in u at {@code position} flips. */
    public long effect(int position, int word) {
        return data.contains(position) ? effects[position][word] : 0;
    }

    int frozenBit(int position, long[] decisions) {
        long[] check = checks[position];
        long sum = 0;
        for (int i = 0; i < check.length; i++) {
            sum ^= check[i] & decisions[i];
        }
        return Long.bitCount(sum) & 1;
    }

    /** Turns v into u. A row changes only later bits, so going backwards reads each bit of v before it changes. */
    void precode(long[] words) {
        for (int word = words.length - 1; word >= 0; word--) {
            for (long rest = words[word]; rest != 0; rest &= rest - 1) {
                Bits.add(words, rows[64 * word + Long.numberOfTrailingZeros(rest)], word);
            }
        }
    }

    /** Turns u into v. */
    void unprecode(long[] words) {
        for (int word = 0; word < words.length; word++) {
            long ahead = data.word(word);
            for (long ones = words[word] & ahead; ones != 0; ones = words[word] & ahead) {
                Bits.add(words, rows[64 * word + Long.numberOfTrailingZeros(ones)], word);
                ahead &= ones ^ -ones;
            }
        }
    }
}
