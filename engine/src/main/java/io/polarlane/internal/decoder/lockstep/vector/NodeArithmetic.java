package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.FLIP;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.PARTIAL_SUMS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.REGISTER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.WEAKEST;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.WEAKEST_COST;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.SSUB;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.MinSum;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/**
 * The arithmetic of {@link Lanes} on one column. {@code column} is where the column starts,
 * {@code from} where the node's LLRs start, and {@code span} the shorts that they take.
 */
final class NodeArithmetic {
    private static final ShortVector ZERO = zero(SHORTS);

    private NodeArithmetic() {}

    static void f(short[] cells, int from, int halfSpan) {
        for (int i = 0; i < halfSpan; i += WIDTH) {
            ShortVector a = EXACT.cast(fromArray(SHORTS, cells, from + i));
            ShortVector b = fromArray(SHORTS, cells, from + i + halfSpan);
            a.min(b).max(a.max(b).neg()).intoArray(cells, from + i + 2 * halfSpan);
        }
    }

    static void g(short[] cells, int column, int from, int halfSpan, int position) {
        ShortVector bits = EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH));
        ShortVector bit = ShortVector.broadcast(SHORTS, (short) (1 << position));
        for (int i = 0; i < halfSpan; i += WIDTH) {
            ShortVector a = fromArray(SHORTS, cells, from + i);
            ShortVector b = EXACT.cast(fromArray(SHORTS, cells, from + i + halfSpan));
            b.lanewise(SADD, a).blend(b.lanewise(SSUB, a), bits.and(bit).compare(EQ, bit))
                    .max((short) -MinSum.MAX).intoArray(cells, from + i);
            bit = EXACT.cast(bit).add(bit);
        }
    }

    /** Gives the forced leaves their values, so that the node decodes as if they were 0. */
    static void force(short[] cells, int column, int from, int size, short forced, short spread) {
        ShortVector word = EXACT.cast(fromArray(SHORTS, cells, column + REGISTER * WIDTH)).and(forced);
        for (int half = 1; half < size; half *= 2) {
            word = EXACT.cast(word).lanewise(LSHR, half).and(firstHalves(half)).lanewise(XOR, word);
        }
        EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH)).lanewise(XOR, word.mul(spread))
                .intoArray(cells, column + PARTIAL_SUMS * WIDTH);
        ShortVector bit = ShortVector.broadcast(SHORTS, (short) 1);
        for (int i = 0; i < size * WIDTH; i += WIDTH) {
            ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, from + i));
            llr.blend(llr.neg(), word.and(bit).compare(EQ, bit)).intoArray(cells, from + i);
            bit = EXACT.cast(bit).add(bit);
        }
    }

    /** The bits in the first half of each group of {@code 2 * half}. */
    static short firstHalves(int half) {
        return (short) (0x00FF_0F0F_3333_5555L >>> (16 * Integer.numberOfTrailingZeros(half)));
    }

    static void rate0(short[] cells, int column, int from, int span) {
        ShortVector metric = fromArray(SHORTS, cells, column + METRIC * WIDTH);
        for (int i = 0; i < span; i += WIDTH) {
            ShortVector negative = EXACT.cast(fromArray(SHORTS, cells, from + i)).min((short) 0);
            metric = EXACT.cast(metric).lanewise(SSUB, negative);
        }
        EXACT.cast(metric).intoArray(cells, column + METRIC * WIDTH);
    }

    static void repetition(short[] cells, int column, int from, int span, short ones, short cut) {
        ShortVector zerosPenalty = EXACT.cast(zero(SHORTS));
        ShortVector onesPenalty = zerosPenalty;
        for (int i = 0; i < span; i += WIDTH) {
            ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, from + i));
            zerosPenalty = EXACT.cast(zerosPenalty).lanewise(SSUB, llr.min((short) 0));
            onesPenalty = llr.max((short) 0).lanewise(SADD, onesPenalty);
        }
        ShortVector low = zerosPenalty.min(onesPenalty);
        ShortVector high = zerosPenalty.max(onesPenalty);
        ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, column + METRIC * WIDTH));
        ShortVector bits = EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH));
        ShortVector flip = EXACT.cast(broadcast(SHORTS, ones));
        metric.lanewise(SADD, low).intoArray(cells, column + METRIC * WIDTH);
        metric.lanewise(SADD, high).blend(NEVER, high.sub(low).compare(GT, cut))
                .intoArray(cells, column + OTHER * WIDTH);
        flip.intoArray(cells, column + FLIP * WIDTH);
        bits.lanewise(XOR, onesPenalty.sub(zerosPenalty).lanewise(ASHR, 15).and(flip))
                .intoArray(cells, column + PARTIAL_SUMS * WIDTH);
    }

    static void rate1(short[] cells, int column, int from, int span, short spread, short cut) {
        ShortVector bits = fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH);
        ShortVector bit = ShortVector.broadcast(SHORTS, spread);
        ShortVector never = ShortVector.broadcast(SHORTS, NEVER);
        ShortVector weakest = bit;
        ShortVector cost = never;
        for (int i = 0; i < span; i += WIDTH) {
            ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, from + i));
            ShortVector magnitude = llr.abs();
            magnitude.intoArray(cells, from + i);
            bits = llr.lanewise(ASHR, 15).and(bit).lanewise(XOR, bits);
            weakest = EXACT.cast(weakest).blend(bit, magnitude.lt(cost));
            cost = magnitude.min(cost);
            bit = EXACT.cast(bit).add(bit);
        }
        EXACT.cast(fromArray(SHORTS, cells, column + METRIC * WIDTH)).lanewise(SADD, cost)
                .blend(never, cost.compare(GT, cut)).intoArray(cells, column + OTHER * WIDTH);
        ZERO.intoArray(cells, column + WEAKEST_COST * WIDTH);
        ZERO.intoArray(cells, column + WEAKEST * WIDTH);
        EXACT.cast(bits).intoArray(cells, column + PARTIAL_SUMS * WIDTH);
        EXACT.cast(weakest).intoArray(cells, column + FLIP * WIDTH);
    }

    static void parity(short[] cells, int column, int from, int span, short spread, short cut) {
        ShortVector bits = EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH));
        ShortVector bit = ShortVector.broadcast(SHORTS, spread);
        ShortVector never = ShortVector.broadcast(SHORTS, NEVER);
        ShortVector weakest = bit;
        ShortVector next = bit;
        ShortVector least = never;
        ShortVector second = never;
        ShortVector odd = ShortVector.zero(SHORTS);
        for (int i = 0; i < span; i += WIDTH) {
            ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, from + i));
            ShortVector sign = llr.lanewise(ASHR, 15);
            ShortVector magnitude = llr.abs();
            magnitude.intoArray(cells, from + i);
            bits = sign.and(bit).lanewise(XOR, bits);
            odd = sign.lanewise(XOR, odd);
            VectorMask<Short> leads = magnitude.lt(least);
            next = EXACT.cast(next).blend(bit, magnitude.lt(second)).blend(weakest, leads);
            weakest = EXACT.cast(weakest).blend(bit, leads);
            second = magnitude.max(least).min(second);
            least = magnitude.min(least);
            bit = EXACT.cast(bit).add(bit);
        }
        ShortVector weakestCost = EXACT.cast(least).lanewise(XOR, odd).sub(odd);
        ShortVector cost = weakestCost.lanewise(SADD, second);
        ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, column + METRIC * WIDTH))
                .lanewise(SADD, least.and(odd));
        weakestCost.intoArray(cells, column + WEAKEST_COST * WIDTH);
        EXACT.cast(weakest).intoArray(cells, column + WEAKEST * WIDTH);
        EXACT.cast(bits).lanewise(XOR, weakest.and(odd)).intoArray(cells, column + PARTIAL_SUMS * WIDTH);
        EXACT.cast(next).or(weakest).intoArray(cells, column + FLIP * WIDTH);
        metric.lanewise(SADD, cost).blend(never, second.compare(EQ, never).or(cost.compare(GT, cut)))
                .intoArray(cells, column + OTHER * WIDTH);
        metric.intoArray(cells, column + METRIC * WIDTH);
    }

    static void offerNextFlip(short[] cells, int column, int from, int span, short spread, short cut) {
        ShortVector companion = EXACT.cast(fromArray(SHORTS, cells, column + WEAKEST * WIDTH));
        ShortVector spent = companion.or(fromArray(SHORTS, cells, column + FLIP * WIDTH));
        ShortVector bit = ShortVector.broadcast(SHORTS, spread);
        ShortVector never = ShortVector.broadcast(SHORTS, NEVER);
        ShortVector next = bit;
        ShortVector least = never;
        for (int i = 0; i < span; i += WIDTH) {
            ShortVector magnitude = EXACT.cast(fromArray(SHORTS, cells, from + i))
                    .blend(never, spent.and(bit).compare(EQ, bit));
            magnitude.intoArray(cells, from + i);
            next = EXACT.cast(next).blend(bit, magnitude.lt(least));
            least = magnitude.min(least);
            bit = EXACT.cast(bit).add(bit);
        }
        ShortVector cost = least.lanewise(SADD, fromArray(SHORTS, cells, column + WEAKEST_COST * WIDTH));
        VectorMask<Short> barred = least.compare(EQ, never).or(cost.compare(GT, cut));
        EXACT.cast(fromArray(SHORTS, cells, column + METRIC * WIDTH)).lanewise(SADD, cost).blend(never, barred)
                .intoArray(cells, column + OTHER * WIDTH);
        companion.or(next).intoArray(cells, column + FLIP * WIDTH);
    }
}
