package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.Positions;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The value of each frozen input u of a code, as a sum of earlier data inputs. It is worked out from
 * the encoder, so it holds for any precoder.
 */
final class FrozenSums {
    private final int length;
    /** For each position, the inputs that a 1 there sets, itself among them; null where no other input follows. */
    private final long[] @Nullable [] effects;

    FrozenSums(MotherCode code) {
        length = code.length();
        effects = new long[length][];
        if (code.isPlain()) {
            return;
        }
        int[] positions = IntStream.range(0, length).filter(code.data()::contains).toArray();
        long[][] rows = new long[positions.length][];
        for (int i = positions.length - 1; i >= 0; i--) {
            rows[i] = inputs(code, i);
            clearData(rows[i], rows, positions, i + 1);
            effects[positions[i]] = Arrays.stream(rows[i]).map(Long::bitCount).sum() > 1 ? rows[i] : null;
        }
    }

    /** Whether every frozen input is always 0. */
    boolean arePlain() {
        return Arrays.stream(effects).allMatch(Objects::isNull);
    }

    /** The share of the frozen inputs after a data position that depend on it. A random precoder has a half. */
    double mixing(Positions data) {
        long dependent = 0;
        long later = 0;
        int frozenAfter = 0;
        for (int position = length - 1; position >= 0; position--) {
            long[] row = effects[position];
            dependent += row == null ? 0 : Arrays.stream(row).map(Long::bitCount).sum() - 1;
            later += data.contains(position) ? frozenAfter : 0;
            frozenAfter += data.contains(position) ? 0 : 1;
        }
        return (double) dependent / Math.max(later, 1);
    }

    /** Whether a frozen input follows from this position's. */
    boolean hasEffects(int position) {
        return effects[position] != null;
    }

    /** What a 1 at a data position changes among an octet's inputs. */
    int effect(int position, int octet) {
        long[] row = effects[position];
        return row != null ? octet(row, octet) : position / 8 == octet ? 1 << (position % 8) : 0;
    }

    /** The frozen positions that are not always 0, as packed bits. */
    long[] varying(Positions data) {
        long[] varying = new long[Bits.words(length)];
        for (long[] row : effects) {
            for (int i = 0; row != null && i < row.length; i++) {
                varying[i] |= row[i] & ~data.word(i);
            }
        }
        return varying;
    }

    private static int octet(long[] words, int octet) {
        return (int) (words[octet / 8] >>> (8 * octet)) & 0xFF;
    }

    /** The inputs for the data word that has only this bit set. */
    private static long[] inputs(MotherCode code, int dataBit) {
        long[] data = new long[Bits.words(code.length())];
        long[] inputs = new long[data.length];
        Bits.set(data, dataBit, 1);
        code.encode(data, inputs);
        Bits.transform(inputs, code.length());
        return inputs;
    }

    /** Adds rows from {@code first} on, each of which has one data position, until none of those is set. */
    private static void clearData(long[] word, long[][] rows, int[] positions, int first) {
        for (int i = first; i < rows.length; i++) {
            if (Bits.get(word, positions[i]) != 0) {
                add(word, rows[i]);
            }
        }
    }

    private static void add(long[] to, long[] words) {
        for (int i = 0; i < to.length; i++) {
            to[i] ^= words[i];
        }
    }
}
