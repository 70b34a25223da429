package io.polarlane.internal.decoder.lockstep.kernel;

import io.polarlane.internal.simd.Kernel;

/** Sorts keys, whose number is a power of two, by a bitonic network in plain Java. It takes no operand. */
public final class ScalarSort extends Kernel {
    private final int[] keys;

    public ScalarSort(int[] keys) {
        this.keys = keys;
    }

    @Override
    protected int run(int unused) {
        for (int run = 1; run < keys.length; run *= 2) {
            // Two sorted runs are merged: first against each other's mirror image, then within ever smaller halves.
            exchange(run, 2 * run - 1);
            for (int half = run / 2; half > 0; half /= 2) {
                exchange(half, half);
            }
        }
        return 0;
    }

    /** Each key whose index lacks {@code bit} takes the smaller of itself and the one at its index XOR {@code flip}. */
    private void exchange(int bit, int flip) {
        for (int i = 0; i < keys.length; i = (i + bit + 1) & ~bit) {
            int a = keys[i];
            int b = keys[i ^ flip];
            keys[i] = Math.min(a, b);
            keys[i ^ flip] = Math.max(a, b);
        }
    }
}
