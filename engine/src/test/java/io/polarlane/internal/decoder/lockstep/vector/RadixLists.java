package io.polarlane.internal.decoder.lockstep.vector;

/** Tells the tests of other packages which lists {@link RadixKernel} takes in this JVM. */
public final class RadixLists {
    private RadixLists() {}

    public static boolean suit(int listSize) {
        return RadixKernel.suits(listSize);
    }
}
