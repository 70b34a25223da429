package io.polarlane.vector;

import static io.polarlane.kernel.Lanes.BITS;
import static io.polarlane.kernel.Lanes.FLIP;
import static io.polarlane.kernel.Lanes.METRIC;
import static io.polarlane.kernel.Lanes.NEVER;
import static io.polarlane.kernel.Lanes.OTHER;
import static io.polarlane.kernel.Lanes.REGISTER;
import static io.polarlane.kernel.Lanes.WEAKEST;
import static io.polarlane.kernel.Lanes.WEAKEST_COST;
import static io.polarlane.vector.Shapes.SHORTS;
import static io.polarlane.vector.Shapes.WIDTH;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.SSUB;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.kernel.Rows;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/**
 * The arithmetic of {@link io.polarlane.kernel.Lanes} on one column. {@code column} is where the column starts,
 * {@code from} where the node's LLRs start, and {@code span} the shorts that they take.
 */
final class NodeKernels {
    private NodeKernels() {}

    static void f(short[] cells, int from, int halfSpan) {
        int at = from;
        do {
            ShortVector a = ShortVector.fromArray(SHORTS, cells, at);
            ShortVector b = ShortVector.fromArray(SHORTS, cells, at + halfSpan);
            a.min(b).max(a.max(b).neg()).intoArray(cells, at + 2 * halfSpan);
            at += WIDTH;
        } while (at != from + halfSpan);
    }

    static void g(short[] cells, int column, int from, int halfSpan, int position) {
        ShortVector bits = ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH);
        ShortVector bit = ShortVector.broadcast(SHORTS, (short) (1 << position));
        int at = from;
        do {
            ShortVector a = ShortVector.fromArray(SHORTS, cells, at);
            ShortVector b = ShortVector.fromArray(SHORTS, cells, at + halfSpan);
            b.lanewise(SADD, a).blend(b.lanewise(SSUB, a), bits.and(bit).compare(EQ, bit))
                    .max((short) -Rows.MAX).intoArray(cells, at);
            bit = bit.add(bit);
            at += WIDTH;
        } while (at != from + halfSpan);
    }

    static void frozen(short[] cells, int column, int from, int span) {
        ShortVector metric = ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH);
        int at = from;
        do {
            metric = metric.lanewise(SSUB, ShortVector.fromArray(SHORTS, cells, at).min((short) 0));
            at += WIDTH;
        } while (at != from + span);
        metric.intoArray(cells, column + METRIC * WIDTH);
    }

    static void repetition(short[] cells, int column, int from, int span, short ones, short cut) {
        ShortVector zerosPenalty = ShortVector.zero(SHORTS);
        ShortVector onesPenalty = zerosPenalty;
        int at = from;
        do {
            ShortVector llr = ShortVector.fromArray(SHORTS, cells, at);
            zerosPenalty = zerosPenalty.lanewise(SSUB, llr.min((short) 0));
            onesPenalty = onesPenalty.lanewise(SADD, llr.max((short) 0));
            at += WIDTH;
        } while (at != from + span);
        ShortVector low = zerosPenalty.min(onesPenalty);
        ShortVector high = zerosPenalty.max(onesPenalty);
        ShortVector metric = ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH);
        ShortVector bits = ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH);
        ShortVector flip = ShortVector.broadcast(SHORTS, ones);
        metric.lanewise(SADD, low).intoArray(cells, column + METRIC * WIDTH);
        metric.lanewise(SADD, high).blend(NEVER, high.sub(low).compare(GT, cut))
                .intoArray(cells, column + OTHER * WIDTH);
        flip.intoArray(cells, column + FLIP * WIDTH);
        bits.lanewise(XOR, onesPenalty.sub(zerosPenalty).lanewise(ASHR, 15).and(flip))
                .intoArray(cells, column + BITS * WIDTH);
    }

    static void hardenFree(short[] cells, int column, int from, int span, short spread) {
        ShortVector bits = ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH);
        ShortVector bit = ShortVector.broadcast(SHORTS, spread);
        int at = from;
        do {
            ShortVector llr = ShortVector.fromArray(SHORTS, cells, at);
            bits = bits.lanewise(XOR, llr.lanewise(ASHR, 15).and(bit));
            llr.abs().intoArray(cells, at);
            bit = bit.add(bit);
            at += WIDTH;
        } while (at != from + span);
        ShortVector zero = ShortVector.zero(SHORTS);
        bits.intoArray(cells, column + BITS * WIDTH);
        zero.intoArray(cells, column + FLIP * WIDTH);
        zero.intoArray(cells, column + WEAKEST * WIDTH);
        zero.intoArray(cells, column + WEAKEST_COST * WIDTH);
    }

    static void hardenParity(short[] cells, int column, int from, int span, short spread) {
        ShortVector bits = ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH);
        ShortVector bit = ShortVector.broadcast(SHORTS, spread);
        ShortVector weakest = bit;
        ShortVector cost = ShortVector.broadcast(SHORTS, NEVER);
        ShortVector odd = ShortVector.zero(SHORTS);
        int at = from;
        do {
            ShortVector llr = ShortVector.fromArray(SHORTS, cells, at);
            ShortVector sign = llr.lanewise(ASHR, 15);
            ShortVector magnitude = llr.abs();
            magnitude.intoArray(cells, at);
            bits = bits.lanewise(XOR, sign.and(bit));
            odd = odd.lanewise(XOR, sign);
            weakest = weakest.blend(bit, magnitude.lt(cost));
            cost = cost.min(magnitude);
            bit = bit.add(bit);
            at += WIDTH;
        } while (at != from + span);
        ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH).lanewise(SADD, cost.and(odd))
                .intoArray(cells, column + METRIC * WIDTH);
        bits.lanewise(XOR, weakest.and(odd)).intoArray(cells, column + BITS * WIDTH);
        ShortVector.zero(SHORTS).intoArray(cells, column + FLIP * WIDTH);
        weakest.intoArray(cells, column + WEAKEST * WIDTH);
        cost.lanewise(XOR, odd).sub(odd).intoArray(cells, column + WEAKEST_COST * WIDTH);
    }

    static void offerNextFlip(short[] cells, int column, int from, int span, short spread, short cut) {
        ShortVector companion = ShortVector.fromArray(SHORTS, cells, column + WEAKEST * WIDTH);
        ShortVector spent = ShortVector.fromArray(SHORTS, cells, column + FLIP * WIDTH).or(companion);
        ShortVector bit = ShortVector.broadcast(SHORTS, spread);
        ShortVector never = ShortVector.broadcast(SHORTS, NEVER);
        ShortVector next = bit;
        ShortVector least = never;
        int at = from;
        do {
            ShortVector magnitude = ShortVector.fromArray(SHORTS, cells, at)
                    .blend(never, spent.and(bit).compare(EQ, bit));
            magnitude.intoArray(cells, at);
            next = next.blend(bit, magnitude.lt(least));
            least = least.min(magnitude);
            bit = bit.add(bit);
            at += WIDTH;
        } while (at != from + span);
        ShortVector cost = least.lanewise(SADD, ShortVector.fromArray(SHORTS, cells, column + WEAKEST_COST * WIDTH));
        VectorMask<Short> barred = least.compare(EQ, never).or(cost.compare(GT, cut));
        ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH).lanewise(SADD, cost).blend(never, barred)
                .intoArray(cells, column + OTHER * WIDTH);
        next.or(companion).intoArray(cells, column + FLIP * WIDTH);
    }

    /** The lanes whose second-best word costs at most {@code cut} more than their best. */
    static long closeCalls(short[] cells, int from, int span, boolean parity, short cut) {
        ShortVector first = ShortVector.broadcast(SHORTS, NEVER);
        ShortVector second = first;
        ShortVector signs = ShortVector.zero(SHORTS);
        int at = from;
        do {
            ShortVector llr = ShortVector.fromArray(SHORTS, cells, at);
            signs = signs.lanewise(XOR, llr);
            second = second.min(first.max(llr.abs()));
            first = first.min(llr.abs());
            at += WIDTH;
        } while (at != from + span);
        if (parity) {
            return second.lanewise(SADD, first.blend(first.neg(), signs.lt((short) 0))).compare(LE, cut).toLong();
        }
        return first.compare(LE, cut).toLong();
    }

    static void applyRegister(short[] cells, int column, int from, int span, short spread, short forced) {
        ShortVector word = ShortVector.fromArray(SHORTS, cells, column + REGISTER * WIDTH).and(forced);
        word = word.lanewise(XOR, word.lanewise(LSHR, 1).and((short) 0x5555));
        word = word.lanewise(XOR, word.lanewise(LSHR, 2).and((short) 0x3333));
        word = word.lanewise(XOR, word.lanewise(LSHR, 4).and((short) 0x0F0F));
        word = word.lanewise(XOR, word.lanewise(LSHR, 8));
        ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH).lanewise(XOR, word.mul(spread))
                .intoArray(cells, column + BITS * WIDTH);
        ShortVector bit = ShortVector.broadcast(SHORTS, (short) 1);
        int at = from;
        do {
            ShortVector llr = ShortVector.fromArray(SHORTS, cells, at);
            llr.blend(llr.neg(), word.and(bit).compare(EQ, bit)).intoArray(cells, at);
            bit = bit.add(bit);
            at += WIDTH;
        } while (at != from + span);
    }

    static void advanceRegister(short[] cells, int column, int size, int position, short fed, int active,
            short[] response) {
        ShortVector u = ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH).lanewise(LSHR, position);
        u = u.lanewise(XOR, u.lanewise(LSHR, 1).and((short) 0x5555));
        u = u.lanewise(XOR, u.lanewise(LSHR, 2).and((short) 0x3333));
        u = u.lanewise(XOR, u.lanewise(LSHR, 4).and((short) 0x0F0F));
        u = u.lanewise(XOR, u.lanewise(LSHR, 8));
        ShortVector input = ShortVector.fromArray(SHORTS, cells, column + REGISTER * WIDTH).lanewise(XOR, u.and(fed));
        // A shift takes its count modulo 16, so a whole block needs two.
        ShortVector register = input.lanewise(LSHR, size - 1).lanewise(LSHR, 1);
        for (int rest = active; rest != 0; rest &= rest - 1) {
            ShortVector bit = ShortVector.broadcast(SHORTS, (short) Integer.lowestOneBit(rest));
            short effect = response[size - 1 - Integer.numberOfTrailingZeros(rest)];
            register = register.lanewise(XOR, ShortVector.zero(SHORTS).blend(effect, input.and(bit).compare(EQ, bit)));
        }
        register.intoArray(cells, column + REGISTER * WIDTH);
    }
}
