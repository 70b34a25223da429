package io.polarlane.fast;

import static io.polarlane.kernel.MinSum.f;
import static io.polarlane.kernel.MinSum.g;

import io.polarlane.core.MotherCode;

/**
 * Successive cancellation of a block of 16 leaves for a single path, in general registers. At this size they are
 * quicker than a vector, whose steps would each wait on a shuffle. Each method returns its node's partial sums.
 */
final class SoloBlock {
    private final MotherCode code;
    private final boolean hasRegister;
    private int closestCall;
    private int register;
    /** The forced leaves that are still to come, from bit 0. */
    private int forced;

    SoloBlock(MotherCode code) {
        this.code = code;
        hasRegister = code.taps() != 0;
    }

    int decode(BlockNode block, short[] llrs, int at, int startRegister) {
        closestCall = Integer.MAX_VALUE;
        register = startRegister;
        forced = block.forced();
        int data = block.data();
        int left = (data & 0xFF) == 0 && !hasRegister ? 0 : eight(data & 0xFF,
                f(llrs[at], llrs[at + 8]), f(llrs[at + 1], llrs[at + 9]),
                f(llrs[at + 2], llrs[at + 10]), f(llrs[at + 3], llrs[at + 11]),
                f(llrs[at + 4], llrs[at + 12]), f(llrs[at + 5], llrs[at + 13]),
                f(llrs[at + 6], llrs[at + 14]), f(llrs[at + 7], llrs[at + 15]));
        int right = eight(data >>> 8,
                g(llrs[at], llrs[at + 8], left), g(llrs[at + 1], llrs[at + 9], left >> 1),
                g(llrs[at + 2], llrs[at + 10], left >> 2), g(llrs[at + 3], llrs[at + 11], left >> 3),
                g(llrs[at + 4], llrs[at + 12], left >> 4), g(llrs[at + 5], llrs[at + 13], left >> 5),
                g(llrs[at + 6], llrs[at + 14], left >> 6), g(llrs[at + 7], llrs[at + 15], left >> 7));
        return (left ^ right) | (right << 8);
    }

    /** The smallest magnitude at a data leaf of the last block: the cost of its cheapest fork. */
    int closestCall() {
        return closestCall;
    }

    /** The shift register after the last block. */
    int register() {
        return register;
    }

    private int eight(int data, int a, int b, int c, int d, int e, int f, int g, int h) {
        int left = (data & 0xF) == 0 && !hasRegister ? 0 : four(data & 0xF, f(a, e), f(b, f), f(c, g), f(d, h));
        int right = four(data >>> 4, g(a, e, left), g(b, f, left >> 1), g(c, g, left >> 2), g(d, h, left >> 3));
        return (left ^ right) | (right << 4);
    }

    private int four(int data, int a, int b, int c, int d) {
        if (!hasRegister) {
            if (data == 0b1000) {
                return -decide(a + b + c + d) & 0xF;
            }
            if (data == 0b1111) {
                return decide(a) | (decide(b) << 1) | (decide(c) << 2) | (decide(d) << 3);
            }
            if (data == 0b1110) {
                int left = decide(f(a, c) + f(b, d));
                int right = decide(g(a, c, left)) | (decide(g(b, d, left)) << 1);
                return (right ^ (3 * left)) | (right << 2);
            }
        }
        int left = two(data, f(a, c), f(b, d));
        int right = two(data >>> 2, g(a, c, left), g(b, d, left >> 1));
        return (left ^ right) | (right << 2);
    }

    private int two(int data, int a, int b) {
        int left = leaf(data & 1, f(a, b));
        int right = leaf((data >>> 1) & 1, g(a, b, left));
        return (left ^ right) | (right << 1);
    }

    private int leaf(int isData, int llr) {
        int u = isData != 0 ? decide(llr) : register & forced & 1;
        forced >>>= 1;
        register = code.step(isData != 0 || code.convolutional() ? register ^ u : register);
        return u;
    }

    private int decide(int llr) {
        closestCall = Math.min(closestCall, Math.abs(llr));
        return llr >>> 31;
    }
}
