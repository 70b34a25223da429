package io.polarlane.internal.simd.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes of this JVM. They are constants, or C2 would box every vector. */
public final class Shapes {
    public static final boolean X86 = System.getProperty("os.arch", "").matches("amd64|x86_64");
    /** The 512-bit kernels rely on AVX-512's mask registers, so a wider SVE machine uses 256. */
    public static final int BITS = Math.min(ShortVector.SPECIES_PREFERRED.vectorBitSize(), X86 ? 512 : 256);
    public static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_128.withShape(VectorShape.forBitSize(BITS));
    public static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(SHORTS.vectorShape());
    public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128.withShape(SHORTS.vectorShape());
    /** As many shorts as {@link #FLOATS} has floats. */
    public static final VectorSpecies<Short> HALF = SHORTS.withShape(VectorShape.forBitSize(Math.max(BITS / 2, 64)));
    /** The widest shape that fits in a tile's row of 16 LLRs. */
    public static final VectorSpecies<Short> SHORT_ROW = BITS == 512 ? ShortVector.SPECIES_256 : SHORTS;
    /** The shorts in a vector. */
    public static final int WIDTH = SHORTS.length();

    /** The classes of these shapes' vectors. A cast to one tells C2 which methods to inline, and costs nothing. */
    public static final Class<? extends ShortVector> EXACT = exact(SHORTS, ShortVector.class);
    public static final Class<? extends ShortVector> EXACT_ROW = exact(SHORT_ROW, ShortVector.class);
    public static final Class<? extends ShortVector> EXACT_HALF = exact(HALF, ShortVector.class);
    public static final Class<? extends ShortVector> EXACT_128 = exact(ShortVector.SPECIES_128, ShortVector.class);
    public static final Class<? extends ByteVector> EXACT_BYTES = exact(SHORTS.withLanes(byte.class), ByteVector.class);
    public static final Class<? extends IntVector> EXACT_INTS = exact(INTS, IntVector.class);
    public static final Class<? extends LongVector> EXACT_LONGS = exact(SHORTS.withLanes(long.class), LongVector.class);
    public static final Class<? extends FloatVector> EXACT_FLOATS = exact(FLOATS, FloatVector.class);

    private Shapes() {}

    public static <V> Class<? extends V> exact(VectorSpecies<?> species, Class<V> type) {
        return species.vectorType().asSubclass(type);
    }
}
