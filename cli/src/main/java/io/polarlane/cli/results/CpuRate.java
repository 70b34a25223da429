package io.polarlane.cli.results;

/** The clock rate at which a core really runs. Systems give only the nominal one, and on ARM often none. */
public final class CpuRate {
    /** A round takes about a millisecond, so that some get by without an interruption. */
    private static final int STEPS = 1 << 20;
    private static final int ROUNDS = 200;
    /** An addition and an exclusive or, of which each waits for the other, take a cycle each on x86 and on ARM. */
    private static final int CYCLES_A_STEP = 2;

    private CpuRate() {}

    /** From the fastest of several rounds, to the nearest 10. It takes a few tenths of a second. */
    public static long megahertz() {
        long fastest = Long.MAX_VALUE;
        long value = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            value = chain(value, start, ~start >>> 1);
            // Reading the value keeps the compiler from dropping the chain.
            fastest = Math.min(fastest, System.nanoTime() - start + (value & 1));
        }
        return 10 * Math.round(100.0 * STEPS * CYCLES_A_STEP / Math.max(1, fastest));
    }

    private static long chain(long first, long addend, long mask) {
        long value = first;
        for (int step = 0; step < STEPS; step++) {
            value = (value + addend) ^ mask;
        }
        return value;
    }
}
