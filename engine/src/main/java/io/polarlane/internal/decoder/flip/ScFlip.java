package io.polarlane.internal.decoder.flip;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.Family;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.batchsc.Sc;
import io.polarlane.internal.decoder.exact.Llr;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** SC-flip: while the CRC fails, SC is run again with one decision reversed, the weakest first. */
public final class ScFlip implements Family {
    private static final Key<Integer> FLIPS =
            Key.integer("flips", "The most decisions to try reversing, one at a time", 16, 0, 1 << 16);

    @Override
    public String name() {
        return "scflip";
    }

    @Override
    public String summary() {
        return "SC again with a weak decision reversed, while the CRC fails";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(FLIPS, Keys.ARITH, Keys.BACKEND);
    }

    @Override
    public boolean hasVectorKernels() {
        return true;
    }

    @Override
    public Settings resolve(Framing code, Settings settings) {
        if (!code.hasCrc()) {
            throw new IllegalArgumentException("scflip needs a CRC to know when to stop; add one, or use ascl");
        }
        return settings;
    }

    @Override
    public List<Stage> stages(Framing code, Settings settings, boolean wholeList) {
        return List.of(Sc.stage(code, settings),
                Stage.of(new Flipper(code, settings.get(FLIPS), Keys.isExact(settings))));
    }

    /** Walks the tree leaf by leaf, since a flip needs each leaf's LLR, which the fast nodes never work out. */
    private static final class Flipper implements TreeDecoder {
        private static final int NONE = -1;

        private final MotherCode code;
        private final Predicate<long[]> crc;
        private final int mostFlips;
        private final boolean exact;
        /** A node of size s has its LLRs from index s, so the channel's start at N and a leaf's is at 1. */
        private final double[] llrs;
        private final double[] root;
        private final byte[] partialSums;
        private final long[] decisions;
        /** For each data position that is yet to be flipped, the magnitude of its LLR in the first walk. */
        private final double[] strengths;
        private final long[] scratch;
        private int register;
        private int flips;
        private long fgOps;
        private double penalty;

        Flipper(Framing framing, int mostFlips, boolean exact) {
            code = framing.mother();
            crc = framing.newCrcCheck();
            this.mostFlips = Math.min(mostFlips, code.data().count());
            this.exact = exact;
            llrs = new double[2 * code.length()];
            root = new double[code.length()];
            decisions = framing.newBuffer();
            partialSums = new byte[code.length()];
            strengths = new double[code.length()];
            scratch = framing.newBuffer();
        }

        @Override
        public int decode(float[] channel, int offset) {
            Llr.widen(channel, offset, root);
            System.arraycopy(root, 0, llrs, root.length, root.length);
            Arrays.fill(strengths, Double.POSITIVE_INFINITY);
            flips = 0;
            fgOps = 0;
            boolean passed = attempt(NONE);
            while (!passed && flips < mostFlips) {
                flips++;
                passed = attempt(takeWeakest());
            }
            if (!passed && flips > 0) {
                // The best guess is SC's own.
                attempt(NONE);
            }
            return 1;
        }

        private int takeWeakest() {
            int weakest = 0;
            for (int i = 1; i < strengths.length; i++) {
                weakest = strengths[i] < strengths[weakest] ? i : weakest;
            }
            strengths[weakest] = Double.POSITIVE_INFINITY;
            return weakest;
        }

        private boolean attempt(int flipped) {
            register = 0;
            penalty = 0;
            walk(code.length(), 0, flipped);
            codeword(0, scratch);
            return crc.test(scratch);
        }

        private void walk(int size, int position, int flipped) {
            if (size == 1) {
                decide(position, flipped);
                return;
            }
            int half = size / 2;
            for (int i = 0; i < half; i++) {
                double a = llrs[size + i];
                double b = llrs[size + half + i];
                llrs[half + i] = exact ? Llr.f(a, b) : Math.max(Math.min(a, b), -Math.max(a, b));
            }
            walk(half, position, flipped);
            for (int i = 0; i < half; i++) {
                llrs[half + i] = llrs[size + half + i] + (1 - 2 * partialSums[position + i]) * llrs[size + i];
            }
            walk(half, position + half, flipped);
            for (int i = 0; i < half; i++) {
                partialSums[position + i] ^= partialSums[position + half + i];
            }
            fgOps += size;
        }

        private void decide(int position, int flipped) {
            double llr = llrs[1];
            int likelier = llr < 0 ? 1 : 0;
            int u = code.frozenBit(position, register, decisions);
            if (code.data().contains(position)) {
                u = position == flipped ? 1 - likelier : likelier;
                strengths[position] = flipped == NONE ? Math.abs(llr) : strengths[position];
            }
            penalty += (u == likelier ? 0 : Math.abs(llr)) + (exact ? Math.log1p(Math.exp(-Math.abs(llr))) : 0);
            partialSums[position] = (byte) u;
            Bits.set(decisions, position, u);
            register = code.advance(position, register, u);
        }

        @Override
        public void codeword(int rank, long[] words) {
            Bits.pack(partialSums, 0, partialSums.length, words);
        }

        @Override
        public double penalty(int rank) {
            return penalty;
        }

        @Override
        public List<Counter> counters() {
            return List.of(Counter.of(Counter.FG_OPS, () -> fgOps), Counter.of("flips", () -> flips));
        }
    }
}
