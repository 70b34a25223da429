package io.polarlane.internal.simd.vector;

import static io.polarlane.internal.simd.vector.Shapes.EXACT_FLOATS;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.FLOATS;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Odds;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Odds} on vectors, operation for operation. The length is at least {@link #LANES}. */
public final class VectorOdds extends Odds {
    public static final int LANES = FLOATS.length();

    private static final int[] IOTA = IntStream.range(0, LANES).toArray();
    private static final int[] LANE_BITS = IntStream.range(0, LANES).map(lane -> 1 << lane).toArray();
    /** Magnitudes are in the order of their bits, and the min and max of ints need not mind NaN. */
    private static final int MAX_LOG2_BITS = Float.floatToRawIntBits(MAX_LOG2_ODDS);
    private static final int MAX_ODDS_BITS = Float.floatToRawIntBits(MAX_ODDS);
    private static final int MIN_ODDS_BITS = Float.floatToRawIntBits(1 / MAX_ODDS);

    private final Kernel signSupport = new Sign(support);
    private final Kernel signPosterior = new Sign(posterior);
    private final Kernel exp = new Exp();
    private final Kernel wideLevel = new WideLevel();
    private final Kernel narrowLevel = new NarrowLevel();
    private final Kernel blend = new Blend();
    private int mostBothBits;
    private float listed;
    private float unlisted;

    public VectorOdds(int length) {
        super(length);
    }

    @Override
    public void load(float[] llrs, int offset) {
        System.arraycopy(llrs, offset, support, 0, support.length);
        Kernel.call(signSupport, 0);
        Kernel.call(exp, 0);
    }

    @Override
    protected void polarise(float mostBoth) {
        mostBothBits = Float.floatToRawIntBits(mostBoth);
        System.arraycopy(channel, 0, leaves, 0, leaves.length);
        for (int half = leaves.length / 2; half > 0; half /= 2) {
            Kernel.call(half < LANES ? narrowLevel : wideLevel, half);
        }
    }

    @Override
    public void blend(float listedShare, float unlistedShare) {
        listed = listedShare;
        unlisted = unlistedShare;
        Kernel.call(blend, 0);
        Kernel.call(signPosterior, 0);
    }

    /** Turns the sign of the values where the word has a 1. */
    private final class Sign extends Kernel {
        private final float[] values;

        Sign(float[] values) {
            this.values = values;
        }

        @Override
        protected int run(int unused) {
            IntVector laneBits = EXACT_INTS.cast(IntVector.fromArray(INTS, LANE_BITS, 0));
            for (int j = 0; j != values.length; j += LANES) {
                FloatVector llrs = EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, values, j));
                IntVector bits = EXACT_INTS.cast(llrs.reinterpretAsInts());
                IntVector signed = bits.blend(bits.lanewise(XOR, Integer.MIN_VALUE),
                        laneBits.and((int) (word[j >>> 6] >>> j)).compare(EQ, laneBits));
                EXACT_FLOATS.cast(signed.reinterpretAsFloats()).intoArray(values, j);
            }
            return 0;
        }
    }

    private final class Exp extends Kernel {
        @Override
        protected int run(int unused) {
            for (int j = 0; j != channel.length; j += LANES) {
                IntVector bits = EXACT_INTS.cast(
                        EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, support, j)).mul(-LOG2_E).reinterpretAsInts());
                FloatVector x = EXACT_FLOATS.cast(bits.and(Integer.MAX_VALUE).min(MAX_LOG2_BITS)
                        .or(bits.and(Integer.MIN_VALUE)).reinterpretAsFloats());
                FloatVector rounded = x.add(ROUNDER);
                FloatVector t = x.sub(rounded.sub(ROUNDER)).mul(LN_2);
                FloatVector series =
                        t.mul(1f / 120).add(1f / 24).mul(t).add(1f / 6).mul(t).add(0.5f).mul(t).add(1).mul(t).add(1);
                IntVector odds = EXACT_INTS.cast(rounded.reinterpretAsInts()).lanewise(LSHL, MANTISSA_BITS)
                        .add(EXACT_INTS.cast(series.reinterpretAsInts()));
                EXACT_FLOATS.cast(odds.reinterpretAsFloats()).intoArray(channel, j);
            }
            return 0;
        }
    }

    /** A level whose nodes' halves, the operand, fill whole vectors. */
    private final class WideLevel extends Kernel {
        @Override
        protected int run(int half) {
            for (int j = 0; j != leaves.length; j = (j + LANES + half) & ~half) {
                FloatVector a = EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, leaves, j));
                FloatVector b = EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, leaves, j + half));
                IntVector both = EXACT_INTS.cast(a.mul(b).reinterpretAsInts());
                a.add(b).div(EXACT_FLOATS.cast(both.min(mostBothBits).reinterpretAsFloats()).add(1))
                        .intoArray(leaves, j);
                IntVector limited = both.min(MAX_ODDS_BITS).max(MIN_ODDS_BITS);
                EXACT_FLOATS.cast(limited.reinterpretAsFloats()).intoArray(leaves, j + half);
            }
            return 0;
        }
    }

    /** A level whose nodes lie within a vector. */
    private final class NarrowLevel extends Kernel {
        @Override
        protected int run(int half) {
            IntVector lanes = EXACT_INTS.cast(IntVector.fromArray(INTS, IOTA, 0));
            for (int j = 0; j != leaves.length; j += LANES) {
                FloatVector a = EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, leaves, j));
                IntVector partners = lanes.lanewise(XOR, half).selectFrom(EXACT_INTS.cast(a.reinterpretAsInts()));
                FloatVector b = EXACT_FLOATS.cast(EXACT_INTS.cast(partners).reinterpretAsFloats());
                IntVector both = EXACT_INTS.cast(a.mul(b).reinterpretAsInts());
                FloatVector counted = EXACT_FLOATS.cast(both.min(mostBothBits).reinterpretAsFloats());
                IntVector left = EXACT_INTS.cast(a.add(b).div(counted.add(1)).reinterpretAsInts());
                IntVector right = both.min(MAX_ODDS_BITS).max(MIN_ODDS_BITS);
                EXACT_FLOATS.cast(right.blend(left, lanes.and(half).compare(EQ, 0)).reinterpretAsFloats())
                        .intoArray(leaves, j);
            }
            return 0;
        }
    }

    private final class Blend extends Kernel {
        @Override
        protected int run(int unused) {
            FloatVector list = EXACT_FLOATS.cast(FloatVector.broadcast(FLOATS, listed));
            FloatVector rest = EXACT_FLOATS.cast(FloatVector.broadcast(FLOATS, unlisted));
            for (int j = 0; j != channel.length; j += LANES) {
                FloatVector odds = EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, channel, j));
                FloatVector differing = EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, dissent, j));
                FloatVector agreeing = rest.div(odds.add(1));
                FloatVector pro = list.sub(differing).abs().add(agreeing).add(MIN_SHARE);
                FloatVector contra = agreeing.mul(odds).add(differing).add(MIN_SHARE);
                IntVector bits = EXACT_INTS.cast(pro.div(contra).reinterpretAsInts());
                IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, MANTISSA_BITS);
                FloatVector mantissa =
                        EXACT_FLOATS.cast(bits.sub(exponent.lanewise(LSHL, MANTISSA_BITS)).reinterpretAsFloats());
                FloatVector s = mantissa.sub(1).div(mantissa.add(1));
                FloatVector square = s.mul(s);
                FloatVector whole = EXACT_FLOATS.cast(exponent.add(ROUNDER_BITS).reinterpretAsFloats()).sub(ROUNDER);
                square.mul(0.4f).add(2f / 3).mul(square).add(2).mul(s).add(whole.mul(LN_2)).intoArray(posterior, j);
            }
            return 0;
        }
    }
}
