package io.polarlane.cli.frames;

import io.polarlane.cli.io.Echo;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/**
 * A variable of a MAT-file, as its header describes it.
 *
 * @param flags the array flags, with the class in the low byte
 * @param place where its element lies in the file
 * @param headerBytes the bytes of the element, after decompression, that come before the tag of the values
 * @param bytes all the bytes of the element after decompression, as its tag claims them
 */
record MatVariable(String name, int flags, List<Long> sizes, Place place, long headerBytes, long bytes)
        implements StoredArray {
    /** A stretch of a file. It starts at the variable's tag, or at the compressed data that hold that tag. */
    record Place(Input input, ByteOrder order, long start, long bytes, boolean compressed) {}

    /** The class of strings, tables and other objects, whose header has no dimensions. */
    static final int OPAQUE = 17;

    private static final List<String> CLASSES = List.of("unknown", "cell", "struct", "object", "char", "sparse",
            "double", "single", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "function",
            "object");
    private static final int FIRST_NUMERIC = CLASSES.indexOf("double");
    private static final int LAST_NUMERIC = CLASSES.indexOf("uint64");
    private static final int LOGICAL = 0x200;
    private static final int COMPLEX = 0x800;

    static int classOf(int flags) {
        return flags & 0xFF;
    }

    @Override
    public boolean isMatrix() {
        return classOf(flags) >= FIRST_NUMERIC && classOf(flags) <= LAST_NUMERIC;
    }

    @Override
    public boolean isSparse() {
        return classOf(flags) == CLASSES.indexOf("sparse");
    }

    boolean isLogical() {
        return (flags & LOGICAL) != 0;
    }

    /** By its class, since MATLAB also stores small whole doubles as unsigned bytes. */
    boolean isUnsigned() {
        return isMatrix() && CLASSES.get(classOf(flags)).startsWith("uint");
    }

    @Override
    public boolean isComplex() {
        return (flags & COMPLEX) != 0;
    }

    @Override
    public long[] dimensions() {
        return sizes.stream().mapToLong(Long::longValue).toArray();
    }

    @Override
    public FrameReader frames(ArrayLayout layout, FrameShape shape) throws IOException {
        return new MatReader(this).frames(layout, shape);
    }

    /** For messages: {@code llrs (1024x100 double)}. */
    static String describe(String name, long[] dimensions, boolean complex, String matlabClass) {
        return Echo.of(name) + " (" + (dimensions.length == 0 ? "" : ArrayLayout.describe(dimensions) + " ")
                + (complex ? "complex " : "") + matlabClass + ")";
    }

    @Override
    public String toString() {
        return describe(name, dimensions(), isComplex(), isLogical() && !isSparse() ? "logical"
                : CLASSES.get(classOf(flags) < CLASSES.size() ? classOf(flags) : 0));
    }
}
