package io.polarlane.internal.simd;

import static io.polarlane.internal.simd.MinSum.f;
import static io.polarlane.internal.simd.MinSum.g;

import io.polarlane.internal.code.MotherCode;

/**
 * Successive cancellation of eight leaves for a single path, in general registers. At this size they are quicker than
 * a vector, whose steps would each wait on a shuffle, so both sides use this class. A mask of data leaves has the first
 * leaf in bit 0, and each method returns its node's partial sums.
 */
public sealed class ScOfEight {
    public static final int SIZE = 8;
    public static final int RATE_1 = 0b1111_1111;
    public static final int PARITY = 0b1111_1110;
    private static final int REPETITION = 0b1000_0000;
    /** RM(1,3): a repetition node, then a parity node. */
    private static final int FIRST_ORDER = 0b1110_1000;

    /** The input. */
    public final short[] llrs = new short[SIZE];
    /** Whether frozen leaves are all 0, so that there is no register to keep. */
    public final boolean plain;

    private final MotherCode code;
    private boolean mayFork;
    private int closestCall;
    private int register;
    /** The forced leaves that are still to come, from bit 0. */
    private int forced;

    public ScOfEight(MotherCode code) {
        this(code, code.taps() == 0);
    }

    private ScOfEight(MotherCode code, boolean plain) {
        this.code = code;
        this.plain = plain;
    }

    /** For one tile of a code with a matrix. Bit j of a leaf's effect belongs to the leaf j + 1 further on. */
    public static ScOfEight ofMatrix(MotherCode code, short[] effects) {
        return new OfMatrix(code, effects.clone());
    }

    /** Sets the register, and the forced leaves of the tile that follows. */
    public void setRegister(int value, int forcedLeaves) {
        register = value;
        forced = forcedLeaves;
    }

    public int register() {
        return register;
    }

    /** Returns the partial sums, or −1 if some data leaf's magnitude is at most {@code cut}. */
    public int decode(int data, int cut) {
        closestCall = Integer.MAX_VALUE;
        mayFork = cut >= 0;
        short[] x = llrs;
        int sums;
        if (plain && data == REPETITION) {
            sums = -decide(x[7] + x[6] + x[5] + x[4] + x[3] + x[2] + x[1] + x[0]) & 0xFF;
        } else if (plain && data == FIRST_ORDER) {
            sums = firstOrder(x);
        } else {
            sums = split(data, x);
        }
        return closestCall > cut ? sums : -1;
    }

    /** Uses f(a, b) = (|b + a| − |b − a|) / 2, whose terms are the two values that g can then take. */
    private int firstOrder(short[] x) {
        int sum = Math.abs(x[7] + x[3]) + Math.abs(x[6] + x[2]) + Math.abs(x[5] + x[1]) + Math.abs(x[4] + x[0]);
        int difference = Math.abs(x[7] - x[3]) + Math.abs(x[6] - x[2]) + Math.abs(x[5] - x[1]) + Math.abs(x[4] - x[0]);
        int left = decide((sum - difference) >> 1);
        int right = parity(g(x[0], x[4], left), g(x[1], x[5], left), g(x[2], x[6], left), g(x[3], x[7], left));
        return ((-left & 0xF) ^ right) | (right << 4);
    }

    private int split(int data, short[] x) {
        int left = plain && (data & 0xF) == 0
                ? 0
                : four(data & 0xF, f(x[3], x[7]), f(x[2], x[6]), f(x[1], x[5]), f(x[0], x[4]));
        int right = four(data >>> 4,
                g(x[3], x[7], left >> 3), g(x[2], x[6], left >> 2), g(x[1], x[5], left >> 1), g(x[0], x[4], left));
        return (left ^ right) | (right << 4);
    }

    private int four(int data, int d, int c, int b, int a) {
        if (plain && data == 0b1000) {
            return -decide(a + b + c + d) & 0xF;
        }
        if (plain && data == 0b1110) {
            return parity(a, b, c, d);
        }
        if (plain && data == 0b1111) {
            return decide(a) | (decide(b) << 1) | (decide(c) << 2) | (decide(d) << 3);
        }
        int left = two(data, f(a, c), f(b, d));
        int right = two(data >>> 2, g(a, c, left), g(b, d, left >> 1));
        return (left ^ right) | (right << 2);
    }

    private int parity(int a, int b, int c, int d) {
        if (!mayFork && (a ^ b ^ c ^ d) >= 0) {
            return (a >>> 31) | ((b >>> 31) << 1) | ((c >>> 31) << 2) | ((d >>> 31) << 3);
        }
        int left = decide((Math.abs(c + a) + Math.abs(d + b) - Math.abs(c - a) - Math.abs(d - b)) >> 1);
        int right = decide(g(a, c, left)) | (decide(g(b, d, left)) << 1);
        return (right ^ (3 * left)) | (right << 2);
    }

    private int two(int data, int a, int b) {
        int left = leaf(data & 1, f(a, b));
        int right = leaf((data >>> 1) & 1, g(a, b, left));
        return (left ^ right) | (right << 1);
    }

    private int leaf(int isData, int llr) {
        int u = isData != 0 ? decide(llr) : register & forced & 1;
        forced >>>= 1;
        register = next(register, isData, u);
        return u;
    }

    /** The register after a leaf. */
    int next(int before, int isData, int u) {
        return code.step(isData != 0 || code.convolutional() ? before ^ u : before);
    }

    private int decide(int llr) {
        closestCall = Math.min(closestCall, Math.abs(llr));
        return llr >>> 31;
    }

    /** A class of its own, since a test at each leaf would slow PAC codes by a tenth. */
    private static final class OfMatrix extends ScOfEight {
        private final short[] effects;
        private int leaf;

        OfMatrix(MotherCode code, short[] effects) {
            super(code, false);
            this.effects = effects;
        }

        @Override
        public void setRegister(int value, int forcedLeaves) {
            super.setRegister(value, forcedLeaves);
            leaf = 0;
        }

        @Override
        int next(int before, int isData, int u) {
            return (before >>> 1) ^ (-u & effects[leaf++]);
        }
    }
}
