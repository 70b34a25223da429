package io.polarlane.bench;

/**
 * Random words as a function of a key and a counter, so any frame can be made without those before it.
 *
 * <p>This is SplitMix64 with a salt. Two streams share words only if their salts are equal too, which keeps billions
 * of frames apart. Stored results depend on every bit of it.
 */
final class RandomStream {
    static final long STEP = 0x9E3779B97F4A7C15L;

    private long counter;
    private long salt;

    /** Moves to the start of the stream that these two numbers name. */
    void start(long key, long index) {
        counter = hash(key, index);
        salt = hash(~key, counter);
    }

    long next() {
        counter += STEP;
        return word(counter);
    }

    /** Skips {@code count} words and returns the counter before them, for a loop that keeps it in a register. */
    long reserve(int count) {
        long before = counter;
        counter += count * STEP;
        return before;
    }

    long word(long at) {
        return mix(at ^ salt);
    }

    /** Uniform on (0, 1], in steps of 2^-53. */
    double uniform() {
        return ((next() >>> 11) + 1) * 0x1p-53;
    }

    static long hash(long key, long value) {
        return mix(mix(key + STEP) + value * STEP);
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
