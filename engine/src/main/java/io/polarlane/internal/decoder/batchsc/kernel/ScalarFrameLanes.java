package io.polarlane.internal.decoder.batchsc.kernel;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.simd.FloatToFixed;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.MinSum;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link FrameLanes} in plain Java, with one lane: the definition that the vector kernels must match. */
public final class ScalarFrameLanes implements FrameLanes {
    private final Layout layout;
    private final @Nullable Toll toll;
    private final int[] rows;
    private final int partialSums;
    private final int max;
    private final long[] result;

    public ScalarFrameLanes(Layout layout) {
        this.layout = layout;
        toll = layout.toll();
        rows = new int[layout.rows()];
        partialSums = layout.partialSums();
        max = layout.max();
        result = new long[Bits.words(layout.length())];
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public boolean load(int lane, float[][] llrs, int[] offsets) {
        float[] channel = llrs[0];
        int offset = offsets[0];
        boolean numbers = true;
        for (int i = 0; i < layout.length(); i++) {
            numbers &= !Float.isNaN(channel[offset + i]);
            rows[LLRS + layout.length() + i] = saturate((int) Math.rint(channel[offset + i] * layout.stepsPerNat()));
        }
        return numbers;
    }

    @Override
    public void load(int lane, byte[] steps, int[] offsets) {
        for (int i = 0; i < layout.length(); i++) {
            rows[LLRS + layout.length() + i] = steps[offsets[0] + i];
        }
    }

    @Override
    public void start(int frames) {
        Arrays.fill(rows, 0, LEAVES, 0);
        Arrays.fill(rows, partialSums, rows.length, 0);
        rows[WEAKEST] = max;
        rows[RIVAL] = -max;
        for (int i = 0; i < layout.length(); i++) {
            int magnitude = Math.abs(rows[LLRS + layout.length() + i]);
            rows[WELL_SCALED] +=
                    magnitude >= FloatToFixed.WELL_SCALED_FROM && magnitude < FloatToFixed.WELL_SCALED_BELOW ? 1 : 0;
        }
    }

    @Override
    public Kernel descend(int size, int position, Turn turn, boolean thenLeft) {
        return step(() -> {
            descend(size, position, turn);
            if (thenLeft) {
                descend(size / 2, position, Turn.LEFT);
            }
        });
    }

    private void descend(int size, int position, Turn turn) {
        int half = size / 2;
        for (int i = 0; i < half; i++) {
            int at = LLRS + half + i;
            rows[at] = turn == Turn.LEFT
                    ? minSum(rows[at + half], rows[at + size])
                    : g(rows[at + half], rows[at + size], rows[partialSums + (position + i) / 8] >> (i % 8));
        }
    }

    @Override
    public Kernel combine(int end, int done, int size) {
        int last = partialSums + end / 8;
        return step(() -> {
            for (int half = done / 8; half < size / 8; half *= 2) {
                for (int at = last - half; at < last; at++) {
                    rows[at - half] ^= rows[at];
                }
            }
        });
    }

    @Override
    public Kernel decide(Word word) {
        int sums = partialSums + word.position() / 8;
        return step(() -> {
            int least = max;
            int second = max;
            int weakest = 0;
            int odd = 0;
            for (int i = 0; i < word.size(); i++) {
                int llr = rows[LLRS + word.size() + i];
                rows[sums + i / 8] |= (llr >>> 31) << (i % 8);
                odd ^= word.parity() ? llr >>> 31 : 0;
                weakest = Math.abs(llr) < least ? i : weakest;
                second = Math.min(second, Math.max(least, Math.abs(llr)));
                least = Math.min(least, Math.abs(llr));
            }
            rows[sums + weakest / 8] ^= odd << (weakest % 8);
            rows[LEAVES + word.slot()] = odd == 0 ? least : -least;
            rows[LEAVES + word.slot() + 1] = g(least, second, odd);
        });
    }

    @Override
    public Kernel decide(Quad quad) {
        return step(() -> {
            descend(8, quad.position() & -8, quad.position() % 8 == 0 ? Turn.LEFT : Turn.RIGHT);
            int a = rows[LLRS + 4];
            int b = rows[LLRS + 5];
            int c = rows[LLRS + 6];
            int d = rows[LLRS + 7];
            int u0 = leaf(quad, 0, minSum(minSum(a, c), minSum(b, d)));
            int u1 = leaf(quad, 1, g(minSum(a, c), minSum(b, d), u0));
            int p = g(a, c, u0 ^ u1);
            int q = g(b, d, u1);
            leaf(quad, 3, g(p, q, leaf(quad, 2, minSum(p, q))));
        });
    }

    private int leaf(Quad quad, int index, int llr) {
        int octet = quad.position() / 8;
        int leaf = quad.position() % 8 + index;
        int u = (rows[layout.inputs() + octet] >> leaf) & 1;
        if (((quad.data() >> index) & 1) != 0) {
            u = llr >>> 31;
            rows[layout.inputs() + octet] ^= -u & (quad.effects() >> (8 * index)) & 0xFF;
        }
        rows[partialSums + octet] ^= -u & (int) Bits.transform(1L << leaf);
        rows[LEAVES + quad.slot() + index] = u == 0 ? llr : -llr;
        return u;
    }

    @Override
    public Kernel note(int leaves, int data) {
        return step(() -> {
            for (int rest = leaves; rest != 0; rest &= rest - 1) {
                int i = Integer.numberOfTrailingZeros(rest);
                if (((data >> i) & 1) != 0) {
                    noteData(rows[LEAVES + i]);
                } else {
                    noteFrozen(rows[LEAVES + i]);
                }
            }
        });
    }

    private void noteData(int llr) {
        rows[WEAKEST] = Math.min(rows[WEAKEST], Math.abs(llr));
        rows[RIVAL] = Math.max(rows[RIVAL], -Math.abs(llr));
    }

    private void noteFrozen(int llr) {
        rows[CONFLICT] = Math.min(rows[CONFLICT], llr);
        if (toll != null) {
            int paid = Math.abs(llr) >= Toll.CERTAIN ? 0 : Math.min(Math.abs(llr) >> toll.shift(), toll.cap());
            int loss = Math.min(llr, 0) + paid;
            rows[RIVAL] = Math.clamp((long) rows[RIVAL] - loss, -max - 1, max);
        }
    }

    @Override
    public Kernel propagate(int octet, List<Effect> effects) {
        Effect[] all = effects.toArray(Effect[]::new);
        return step(() -> {
            for (Effect effect : all) {
                rows[layout.inputs() + effect.octet()] ^=
                        -((rows[layout.inputs() + octet] >> effect.leaf()) & 1) & effect.bits();
            }
        });
    }

    @Override
    public void finish(boolean transformed, @Nullable Positions gathered) {
        Arrays.fill(result, 0);
        for (int octet = 0; octet < layout.octets(); octet++) {
            result[octet / 8] |= (long) rows[partialSums + octet] << (8 * octet);
        }
        if (transformed) {
            Bits.transform(result, layout.length());
        }
        if (gathered != null) {
            gathered.gather(result, result, false);
        }
    }

    @Override
    public long above(int row, int limit) {
        // One lane is never worth following the lockstep decoder's ties for, so it takes every tie as ambiguous.
        return rows[row == UNAMBIGUOUS ? WEAKEST : row] > limit ? 1 : 0;
    }

    @Override
    public int magnitudes(int lane, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(rows[LLRS + layout.length() + i]);
        }
        return sum;
    }

    @Override
    public int channel(int lane, int position) {
        return rows[LLRS + layout.length() + position];
    }

    @Override
    public void words(int lane, long[] words) {
        System.arraycopy(result, 0, words, 0, result.length);
    }

    private int minSum(int a, int b) {
        return saturate(MinSum.f(a, b));
    }

    private int g(int a, int b, int sum) {
        return saturate(MinSum.g(a, b, sum));
    }

    private int saturate(int value) {
        return Math.max(Math.min(value, max), layout.min());
    }

    private static Kernel step(Runnable work) {
        return new Kernel() {
            @Override
            protected int run(int unused) {
                work.run();
                return 0;
            }
        };
    }
}
