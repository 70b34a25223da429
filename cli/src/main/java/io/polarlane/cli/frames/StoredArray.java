package io.polarlane.cli.frames;

import java.io.IOException;

/** An array in a NumPy or MAT file, of which only the header has been read. {@code toString} is for messages. */
interface StoredArray {
    String name();

    long[] dimensions();

    /** Whether the first index runs fastest in storage. */
    default boolean isColumnMajor() {
        return true;
    }

    /** Whether it is a full array of numbers or of truth values. */
    boolean isMatrix();

    default boolean isSparse() {
        return false;
    }

    default boolean isComplex() {
        return false;
    }

    /** Reads the frames that lie in this layout. Call it once. */
    FrameReader frames(ArrayLayout layout, FrameShape shape) throws IOException;
}
