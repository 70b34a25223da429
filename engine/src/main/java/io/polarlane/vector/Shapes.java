package io.polarlane.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes of this JVM. They are constants, or C2 would box every vector. */
final class Shapes {
    static final boolean X86 = System.getProperty("os.arch", "").matches("amd64|x86_64");
    /** The 512-bit kernels rely on AVX-512's mask registers, so a wider SVE machine uses 256. */
    static final int BITS = Math.min(ShortVector.SPECIES_PREFERRED.vectorBitSize(), X86 ? 512 : 256);
    static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_128.withShape(VectorShape.forBitSize(BITS));
    static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(SHORTS.vectorShape());
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128.withShape(SHORTS.vectorShape());
    /** As many shorts as {@link #FLOATS} has floats. */
    static final VectorSpecies<Short> HALF = SHORTS.withShape(VectorShape.forBitSize(Math.max(BITS / 2, 64)));
    /** The widest shape that fits in a block's row of 16 LLRs. */
    static final VectorSpecies<Short> SHORT_ROW = BITS == 512 ? ShortVector.SPECIES_256 : SHORTS;
    /** The shorts in a vector. */
    static final int WIDTH = SHORTS.length();

    private Shapes() {}
}
